package dev.presage.client.internal;

import com.artemis.BaseSystem;
import com.artemis.WorldConfigurationBuilder;
import dev.presage.client.ConnectionState;
import dev.presage.clientworld.internal.ClientAssembly;
import dev.presage.connection.internal.Manifest;
import dev.presage.connection.internal.Protocol;
import dev.presage.event.internal.EventCodec;
import dev.presage.game.internal.Assembly;
import dev.presage.game.internal.GameDefinition;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Drives a {@link ClientLoop} from the world's frames: it receives first, and sends as soon as prediction has run. */
public final class ClientSystem extends BaseSystem {
    /** A world whose delta is never set would otherwise wait for ever, and say nothing. */
    private static final int MAX_TIMELESS_FRAMES = 1000;

    private final ClientOptions options;
    private final ClientAssembly client;
    private final ClientCounters counters = new ClientCounters();
    private final ClientEvents events;
    private final Manifest manifest;
    private final List<Consumer<ConnectionState>> stateListeners = new ArrayList<>();
    private @Nullable ClientLoop loop;

    private ClientSystem(ClientOptions options, ClientAssembly client) {
        this.options = options;
        this.client = client;
        EventCodec codec = new EventCodec(client.engine().game());
        events = new ClientEvents(codec, client, counters);
        manifest = new Manifest(client.engine().game(), codec.describe());
    }

    public static Assembly addTo(WorldConfigurationBuilder builder, GameDefinition game, ClientOptions options) {
        ClientAssembly client =
                new ClientAssembly(builder, game, options.problems, options.pendingLimit, options.history);
        ClientSystem system = client.assembly().addBeforeInput(new ClientSystem(options, client));
        client.addSystems(List.of(
                options.reconciliation,
                options.prediction,
                system.new Sender(),
                options.smoothing,
                options.interpolation,
                system.new EventDelivery()));
        client.assembly().onReady(system::start);
        return client.assembly();
    }

    public ClientLoop loop() {
        if (loop == null) {
            throw new IllegalStateException("The client starts once its world is built. Ask again after that.");
        }
        return loop;
    }

    public ClientOptions options() {
        return options;
    }

    public ClientAssembly client() {
        return client;
    }

    public ClientCounters counters() {
        return counters;
    }

    public ClientEvents events() {
        return events;
    }

    public void onStateChange(Consumer<ConnectionState> listener) {
        stateListeners.add(listener);
    }

    private void start() {
        loop = new ClientLoop(
                options,
                client,
                counters,
                events,
                manifest,
                new DiagnosticsSwitch(world, client, options),
                this::announce);
    }

    /** Once a listener has changed the state again, the rest have heard the newer one and must not end on this. */
    private void announce(ConnectionState state) {
        for (int i = 0; i < stateListeners.size() && loop().state() == state; i++) {
            stateListeners.get(i).accept(state);
        }
    }

    @Override
    protected void processSystem() {
        loop().receive(Protocol.nanos(world.delta));
        if (counters.frames > MAX_TIMELESS_FRAMES && client.timing().nowSeconds == 0) {
            throw new IllegalStateException(
                    "No time passes in this world. Call world.setDelta(seconds) before each world.process().");
        }
    }

    @Override
    protected void dispose() {
        if (loop != null) {
            loop.leave();
        }
    }

    private final class Sender extends BaseSystem {
        @Override
        protected void processSystem() {
            loop().send();
        }
    }

    private final class EventDelivery extends BaseSystem {
        @Override
        protected void processSystem() {
            events.deliverThrough(client.timing().running ? client.timing().viewTick() : Double.NEGATIVE_INFINITY);
        }
    }
}
