package dev.presage.server.internal;

import com.artemis.BaseSystem;
import com.artemis.WorldConfigurationBuilder;
import dev.presage.authority.internal.Authority;
import dev.presage.connection.internal.Protocol;
import dev.presage.game.internal.Assembly;
import dev.presage.game.internal.GameDefinition;
import dev.presage.recordfile.internal.Destination;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Drives a {@link ServerLoop} from the world's frames. */
public final class ServerSystem extends BaseSystem {
    private final ServerOptions options;
    private final Authority authority;
    private final List<LongConsumer> tickListeners = new ArrayList<>();
    private @Nullable ServerLoop loop;
    private boolean closed;

    private ServerSystem(ServerOptions options, Authority authority) {
        this.options = options;
        this.authority = authority;
    }

    public static Assembly addTo(WorldConfigurationBuilder builder, GameDefinition game, ServerOptions options) {
        Assembly assembly = new Assembly(builder, game, true, options.problems);
        ServerSystem system = assembly.addBeforeInput(new ServerSystem(options, Authority.addTo(assembly)));
        assembly.onReady(system::start);
        return assembly;
    }

    public ServerLoop loop() {
        if (loop == null) {
            throw new IllegalStateException("The server starts once its world is built. Ask again after that.");
        }
        return loop;
    }

    public void afterTick(LongConsumer listener) {
        tickListeners.add(listener);
    }

    private void start() {
        Destination destination = options.recording == null ? null : Destination.claim(options.recording);
        try {
            loop = new ServerLoop(world, authority, options, tickListeners);
        } catch (RuntimeException e) {
            if (destination != null) {
                destination.discard();
            }
            throw e;
        }
        if (destination != null) {
            loop.match().record(destination, options);
        }
    }

    @Override
    protected void processSystem() {
        if (!closed) {
            loop().frame(Protocol.nanos(world.delta));
            loop().match().endFrame();
        }
    }

    @Override
    protected void dispose() {
        if (loop != null && !closed) {
            closed = true;
            try {
                loop.close();
            } finally {
                loop.match().close();
            }
        }
    }
}
