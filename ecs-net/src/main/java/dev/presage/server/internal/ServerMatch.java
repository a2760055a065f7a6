package dev.presage.server.internal;

import com.artemis.World;
import dev.presage.authority.internal.Authority;
import dev.presage.authority.internal.PlayerLink;
import dev.presage.authority.internal.ServerPlayer;
import dev.presage.event.internal.EventCodec;
import dev.presage.game.GameRuleException;
import dev.presage.game.LeaveReason;
import dev.presage.game.MatchSettings;
import dev.presage.game.internal.GameDefinition;
import dev.presage.game.internal.Ticks;
import dev.presage.input.internal.InputInbox;
import dev.presage.recordfile.internal.Destination;
import dev.presage.recordfile.internal.Head;
import dev.presage.recordfile.internal.Recorder;
import dev.presage.recordfile.internal.Replayer;
import dev.presage.replication.internal.Replicator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A match without its connections. Everything that can steer the game enters through these methods, so the same calls
 * in the same order give the same match. They are what a recording keeps, and while one is replayed they do nothing.
 */
public final class ServerMatch {
    private final Authority authority;
    private final MatchSettings settings;
    private final Replicator replicator;
    private final EventCodec events;
    private final @Nullable Replayer replayer;
    private @Nullable Recorder recorder;
    private boolean captured;

    /** Runs the game's setup and start hooks. */
    public ServerMatch(World world, Authority authority, EventCodec events, ServerOptions options) {
        this.authority = authority;
        this.events = events;
        settings = options.settings;
        replicator = new Replicator(world, authority, settings, options.replication());
        authority.setLagCompensation(new SnapshotRewind(authority.engine(), replicator, settings));
        authority.numberEntitiesAfter((int) (options.startTick & Integer.MAX_VALUE));
        authority.start(settings, options.startTick);
        replayer = options.replayed == null
                ? null
                : new Replayer(options.replayed, authority, this::runTick, this::encode);
    }

    /** Present if the options name a recording to replay. */
    public Replayer replayer() {
        return Objects.requireNonNull(replayer);
    }

    public MatchSettings settings() {
        return settings;
    }

    public GameDefinition game() {
        return authority.engine().game();
    }

    public Replicator replicator() {
        return replicator;
    }

    public ServerPlayer join(String name, @Nullable String verifiedName, PlayerLink link) {
        if (replayer != null) {
            return replayer.admit(link);
        }
        if (recorder == null) {
            return authority.join(name, verifiedName, link);
        }
        PlayerLink noting = recorder.beginJoin(name, verifiedName, link);
        runHook(() -> authority.join(name, verifiedName, noting));
        return (ServerPlayer) authority.players().get(authority.players().size() - 1);
    }

    public void leave(ServerPlayer player, LeaveReason reason) {
        if (recorder != null) {
            recorder.beginLeave(player.id(), reason);
        }
        runHook(() -> authority.leave(player, reason));
    }

    public void setConnected(ServerPlayer player, boolean connected) {
        if (recorder != null) {
            recorder.setConnected(player.id(), connected);
        }
        if (replayer == null) {
            player.setConnected(connected);
        }
    }

    /** Hands a client's event to the game, or throws {@link MalformedException} before the game sees anything. */
    public void deliver(ServerPlayer sender, byte[] event) {
        EventCodec.Envelope envelope =
                events.open(event, true, authority.engine().tick());
        Record decoded = events.decode(envelope, authority.entities());
        if (recorder != null) {
            recorder.beginEvent(sender.id(), envelope.type(), decoded);
        }
        runHook(() -> authority.deliver(sender, envelope.type(), decoded));
    }

    public void setInput(ServerPlayer player, InputInbox.Choice input) {
        if (recorder != null) {
            recorder.setInput(player.id(), input);
        }
        if (replayer == null) {
            player.setInput(input.held, 0, input.pressMask, input.press, input.viewTick);
        }
    }

    /** Runs a tick, and returns whether a snapshot was captured after it. */
    public boolean tick(long tick) {
        captured = false;
        if (replayer == null) {
            runTick(tick);
        } else {
            replayer.runThrough(tick);
        }
        return captured;
    }

    /** Call before the first step. */
    void record(Destination destination, ServerOptions options) {
        Head head = Head.of(game(), settings, options.replication().history(), options.startTick);
        recorder = new Recorder(authority, head, destination, options.virtualTime);
        recorder.start();
    }

    void endFrame() {
        if (recorder != null) {
            recorder.endFrame();
        }
    }

    void close() {
        if (recorder != null) {
            recorder.close();
        }
        if (replayer != null) {
            replayer.close();
        }
    }

    byte[] encode(Record event) {
        return events.encode(event, false, authority.engine().tick(), authority.entities());
    }

    private void runTick(long tick) {
        if (recorder == null) {
            authority.tick(tick);
        } else {
            recorder.beginTick();
            try {
                authority.tick(tick);
            } catch (GameRuleException e) {
                recorder.fail(e);
                throw e;
            }
            recorder.finishTick(tick);
        }
        captured = Ticks.isSnapshot(tick, settings);
        if (captured) {
            replicator.capture(tick);
        }
    }

    private void runHook(Runnable hook) {
        if (recorder != null) {
            try {
                hook.run();
            } catch (GameRuleException e) {
                recorder.fail(e);
                throw e;
            }
            recorder.finishHook();
        } else if (replayer == null) {
            hook.run();
        }
    }
}
