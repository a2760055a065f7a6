package dev.presage.replication.internal;

import com.artemis.World;
import dev.presage.authority.internal.Authority;
import dev.presage.authority.internal.ServerEntity;
import dev.presage.authority.internal.ServerPlayer;
import dev.presage.game.MatchSettings;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.GameDefinition;
import dev.presage.game.internal.Ticks;
import dev.presage.replication.budget.internal.Scheduler;
import dev.presage.replication.capture.internal.Captures;
import dev.presage.replication.decoding.internal.SnapshotDecoder;
import dev.presage.replication.encoding.internal.SnapshotEncoder;
import dev.presage.replication.interest.internal.Fixtures;
import dev.presage.replication.interest.internal.Interest;
import dev.presage.replication.interest.internal.SpatialGrid;
import dev.presage.schema.internal.Schema;

/** The server's side of replication. It belongs to the thread that runs the world. */
public final class Replicator {
    final Captures captures;
    final SpatialGrid grid;
    final Lane ownLane;
    private final World world;
    private final Authority authority;
    private final Fixtures fixtures;
    private final Engine engine;
    private final MatchSettings settings;
    private final ReplicationSettings options;
    private long capturedTick = Long.MIN_VALUE;

    /** The world must be initialised. */
    public Replicator(World world, Authority authority, MatchSettings settings, ReplicationSettings options) {
        this.world = world;
        this.authority = authority;
        this.settings = settings;
        this.options = options;
        engine = authority.engine();
        GameDefinition game = authority.engine().game();
        captures = new Captures(authority, settings, options.history());
        grid = new SpatialGrid(world, captures, game.isThreeDimensional(), options.viewRadius());
        fixtures = new Fixtures(authority, captures, grid, options.viewRadius());
        ownLane = newLane();
    }

    /** Starts a match with lag compensation, and runs the game's setup and start hooks. */
    public static Replicator startMatch(
            World world, Authority authority, MatchSettings settings, ReplicationSettings options, long lastTick) {
        Replicator replicator = new Replicator(world, authority, settings, options);
        authority.setLagCompensation(new SnapshotRewind(authority.engine(), replicator, settings));
        authority.numberEntitiesAfter((int) (lastTick & Integer.MAX_VALUE));
        authority.start(settings, lastTick);
        replicator.capturedTick = lastTick;
        return replicator;
    }

    /** Captures the match's last tick, if a snapshot follows it and has not been captured yet. */
    public void captureIfDue() {
        if (engine.tick() > capturedTick && Ticks.isSnapshot(engine.tick(), settings)) {
            capturedTick = engine.tick();
            capture(capturedTick);
        }
    }

    /** Takes the snapshot that follows a tick, once for all clients. */
    public void capture(long tick) {
        captures.capture(tick);
        fixtures.onCapture();
    }

    /** For one more thread that writes snapshots. */
    public Lane newLane() {
        Schema schema = engine.game().schema();
        return new Lane(
                new Interest(world, authority, captures, grid, fixtures, options.viewRadius()),
                new Scheduler(captures, grid, schema),
                new SnapshotEncoder(captures, schema, settings));
    }

    /** Does what would otherwise wait until a view needs it. Lanes may then work at once, until the next tick. */
    public void prepareForLanes() {
        grid.refresh();
    }

    /** Starts replicating to a player, whose {@link SnapshotDecoder} must be given the same first sequence number. */
    public ClientView open(ServerPlayer player, long firstSequence) {

        return new ClientView(this, player, firstSequence, settings, options);
    }

    /** Writes the raw row that onlookers decoded for a snapshot, or returns false if the history has none. */
    public boolean onlookerRow(ServerEntity entity, long snapshotTick, int[] raw) {
        return captures.onlookerRow(entity, snapshotTick, raw);
    }
}
