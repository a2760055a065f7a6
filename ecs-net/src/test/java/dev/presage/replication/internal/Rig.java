package dev.presage.replication.internal;

import com.artemis.World;
import com.artemis.WorldConfigurationBuilder;
import dev.presage.authority.internal.Authority;
import dev.presage.game.MatchSettings;
import dev.presage.game.NetGameBuilder;
import dev.presage.game.internal.Assembly;
import dev.presage.game.internal.GameDefinition;
import dev.presage.game.internal.Ticks;
import dev.presage.pose.PredictedPose;
import dev.presage.schema.internal.BlobStore;
import dev.presage.schema.internal.Schema;
import dev.presage.schema.internal.ValueProblems;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** A server's world and its replicator on a virtual clock, with clients that check all that they decode. */
final class Rig {
    static final ReplicationSettings UNLIMITED = options(Float.POSITIVE_INFINITY, Integer.MAX_VALUE);

    final World world;
    final Authority authority;
    final Replicator replicator;
    final MatchSettings settings;
    final Schema schema;
    final List<Watcher> watchers = new ArrayList<>();
    final List<String> problems = new ArrayList<>();
    long tick;

    Rig(NetGameBuilder game, MatchSettings settings, ReplicationSettings options, long lastTick) {
        this.settings = settings;
        GameDefinition definition = GameDefinition.of(game.build());
        schema = definition.schema();
        WorldConfigurationBuilder builder = new WorldConfigurationBuilder();
        authority = Authority.addTo(new Assembly(builder, definition, true, (slot, problem) -> problems.add(problem)));
        world = new World(builder.build());
        authority.start(settings, lastTick);
        tick = lastTick;
        replicator = new Replicator(world, authority, settings, options);
    }

    Rig(NetGameBuilder game, ReplicationSettings options) {
        this(game, MatchSettings.defaults(), options, 0);
    }

    static ReplicationSettings options(float viewRadius, int bytesPerSecond) {
        return new ReplicationSettings(viewRadius, bytesPerSecond, Duration.ofSeconds(1));
    }

    Watcher join(long seed) {
        return join(seed, 0);
    }

    Watcher join(long seed, long firstSequence) {
        Watcher watcher = new Watcher(this, seed, firstSequence);
        watchers.add(watcher);
        return watcher;
    }

    int spawn(float x, float y) {
        int entity = world.create();
        world.getMapper(PredictedPose.class).create(entity).set(x, y);
        return entity;
    }

    PredictedPose pose(int entity) {
        return world.getMapper(PredictedPose.class).get(entity);
    }

    int networkId(int entity) {
        return authority.simulated(entity).networkId;
    }

    long nanos() {
        return tick * (1_000_000_000 / settings.tickRate());
    }

    void ticks(int count) {
        ticks(count, () -> {});
    }

    void ticks(int count, Runnable beforeEach) {
        for (int i = 0; i < count; i++) {
            beforeEach.run();
            authority.engine().flush();
            if (Ticks.isSnapshot(++tick, settings)) {
                replicator.capture(tick);
                watchers.forEach(Watcher::send);
            }
            watchers.forEach(Watcher::exchange);
        }
    }

    BlobStore newStore() {
        return new BlobStore(schema, ValueProblems.failing());
    }
}
