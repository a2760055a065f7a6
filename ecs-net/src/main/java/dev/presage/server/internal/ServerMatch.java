package dev.presage.server.internal;

import com.artemis.World;
import dev.presage.authority.internal.Authority;
import dev.presage.authority.internal.PlayerLink;
import dev.presage.authority.internal.ServerPlayer;
import dev.presage.connection.internal.EventCodec;
import dev.presage.connection.internal.InputInbox;
import dev.presage.game.LeaveReason;
import dev.presage.game.MatchSettings;
import dev.presage.game.internal.GameDefinition;
import dev.presage.game.internal.Ticks;
import dev.presage.replication.internal.Replicator;
import org.jspecify.annotations.Nullable;

/**
 * A match without its connections. Everything that can steer the game enters through these methods, so the same calls
 * in the same order give the same match.
 */
public final class ServerMatch {
    private final Authority authority;
    private final MatchSettings settings;
    private final Replicator replicator;
    private final EventCodec events;

    /** Runs the game's setup and start hooks. */
    public ServerMatch(World world, Authority authority, EventCodec events, ServerOptions options) {
        this.authority = authority;
        this.events = events;
        settings = options.settings;
        replicator = new Replicator(world, authority, settings, options.replication());
        authority.setHindsight(new SnapshotHindsight(authority.engine(), replicator, settings));
        authority.numberEntitiesAfter((int) (options.startTick & Integer.MAX_VALUE));
        authority.start(settings, options.startTick);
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
        return authority.join(name, verifiedName, link);
    }

    public void leave(ServerPlayer player, LeaveReason reason) {
        authority.leave(player, reason);
    }

    public void setConnected(ServerPlayer player, boolean connected) {
        player.setConnected(connected);
    }

    /** Hands a client's event to the game, or throws {@link MalformedException} before the game sees anything. */
    public void deliver(ServerPlayer sender, byte[] event) {
        EventCodec.Envelope envelope =
                events.open(event, true, authority.engine().tick());
        authority.deliver(sender, envelope.type(), events.decode(envelope, authority.entities()));
    }

    public void setInput(ServerPlayer player, InputInbox.Choice input) {
        player.setInput(input.held, 0, input.pressMask, input.press, input.viewTick);
    }

    /** Runs a tick, and returns whether a snapshot was captured after it. */
    public boolean tick(long tick) {
        authority.tick(tick);
        boolean snapshot = Ticks.isSnapshot(tick, settings);
        if (snapshot) {
            replicator.capture(tick);
        }
        return snapshot;
    }

    byte[] encode(Record event) {
        return events.encode(event, false, authority.engine().tick(), authority.entities());
    }
}
