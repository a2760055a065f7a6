package dev.presage.benchmarks.replication;

import com.artemis.ComponentMapper;
import com.artemis.World;
import com.artemis.WorldConfigurationBuilder;
import dev.presage.authority.internal.Authority;
import dev.presage.authority.internal.PlayerLink;
import dev.presage.authority.internal.ServerPlayer;
import dev.presage.game.MatchSettings;
import dev.presage.game.NetGame;
import dev.presage.game.internal.Assembly;
import dev.presage.game.internal.GameDefinition;
import dev.presage.game.internal.Ticks;
import dev.presage.pose.PredictedPose;
import dev.presage.replication.internal.ReplicationSettings;
import dev.presage.replication.internal.Replicator;
import dev.presage.schema.internal.Schema;
import dev.presage.schema.internal.ValueProblems;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A server's world that acts out a {@link Motion}, over and over. Each snapshot is {@link #advance}, {@link #replicate}
 * and {@link #deliver}, of which only the second is the server's replication work.
 */
final class MotionServer {
    static final MatchSettings SETTINGS = MatchSettings.defaults().withSnapshotRate(Motion.SNAPSHOT_RATE);
    static final ReplicationSettings UNLIMITED =
            new ReplicationSettings(Float.POSITIVE_INFINITY, Integer.MAX_VALUE, ReplicationSettings.DEFAULT.history());

    private static final long SNAPSHOT_NANOS = 1_000_000_000 / Motion.SNAPSHOT_RATE;
    private static final int ABSENT = -1;

    private final Motion motion;
    private final Schema schema;
    private final World world;
    private final Authority authority;
    private final Replicator replicator;
    private final ComponentMapper<PredictedPose> poses;
    private final List<Viewer> viewers = new ArrayList<>();
    private final int[] artemisIds;
    private final long[] placedAt;
    private long snapshot = -1;
    private int[] rows = {};

    MotionServer(Motion motion, ReplicationSettings options) {
        this.motion = motion;
        GameDefinition game = GameDefinition.of(NetGame.named("motion").build());
        schema = game.schema();
        WorldConfigurationBuilder builder = new WorldConfigurationBuilder();
        authority = Authority.addTo(new Assembly(builder, game, true, ValueProblems.failing()));
        world = new World(builder.build());
        authority.start(SETTINGS, -1);
        replicator = new Replicator(world, authority, SETTINGS, options);
        poses = world.getMapper(PredictedPose.class);
        artemisIds = new int[motion.entities];
        placedAt = new long[motion.entities];
        Arrays.fill(artemisIds, ABSENT);
    }

    /** Adds a client that has acknowledged snapshot k - {@code ackAge} when snapshot k is encoded. */
    Viewer join(int ackAge) {
        Viewer viewer = new Viewer(schema, ackAge, Ticks.ofSnapshot(snapshot, SETTINGS));
        viewers.add(viewer);
        admit(viewer);
        return viewer;
    }

    /** Opens a view for a viewer. Its second and later ones stand for clients with the very same traffic. */
    void admit(Viewer viewer) {
        ServerPlayer player = authority.join("viewer", null, PlayerLink.NONE);
        viewer.add(player, replicator.open(player, 0));
    }

    int artemisId(int motionEntity) {
        return artemisIds[motionEntity];
    }

    int networkId(int motionEntity) {
        return authority.entities().networkIdOf(artemisIds[motionEntity]);
    }

    /** What the world holds now, laid out as in {@link Motion}. */
    int[] rows() {
        return rows;
    }

    void advance() {
        int[] former = rows;
        rows = motion.snapshots.get((int) (++snapshot % motion.snapshots.size()));
        for (int at = 0; at < rows.length; at += Motion.FIELDS) {
            int entity = rows[at + Motion.ENTITY];
            if (artemisIds[entity] == ABSENT) {
                artemisIds[entity] = world.create();
            }
            placedAt[entity] = snapshot;
            PredictedPose pose = poses.create(artemisIds[entity]);
            pose.x = (float) rows[at + Motion.X] / Motion.STEPS_PER_UNIT;
            pose.y = (float) rows[at + Motion.Y] / Motion.STEPS_PER_UNIT;
            pose.angle = (float) (rows[at + Motion.ANGLE] * (2 * Math.PI / Motion.STEPS_PER_TURN));
        }
        for (int at = 0; at < former.length; at += Motion.FIELDS) {
            int entity = former[at + Motion.ENTITY];
            if (placedAt[entity] != snapshot) {
                world.delete(artemisIds[entity]);
                artemisIds[entity] = ABSENT;
            }
        }
        authority.engine().flush();
    }

    /** Captures, then reads each client's acknowledgements and encodes for it. */
    void replicate() {
        replicator.capture(Ticks.ofSnapshot(snapshot, SETTINGS));
        for (int i = 0; i < viewers.size(); i++) {
            viewers.get(i).serve(snapshot * SNAPSHOT_NANOS);
        }
    }

    void deliver() {
        for (int i = 0; i < viewers.size(); i++) {
            viewers.get(i).decode();
        }
    }

    /** Plays one snapshot, and returns the nanoseconds that {@link #replicate} took. */
    long step() {
        advance();
        long start = System.nanoTime();
        replicate();
        long nanos = System.nanoTime() - start;
        deliver();
        return nanos;
    }

    /** Lets go of the clients' side, so that what is still reachable is the server's. */
    void forgetClients() {
        viewers.forEach(Viewer::forgetClient);
    }
}
