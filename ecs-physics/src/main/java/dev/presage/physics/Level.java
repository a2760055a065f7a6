package dev.presage.physics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dyn4j.collision.broadphase.AABBProducer;
import org.dyn4j.collision.broadphase.DynamicAABBTree;
import org.dyn4j.collision.broadphase.NullAABBExpansionMethod;
import org.dyn4j.geometry.AABB;

/** The obstacles of a match, in a tree, so that a tick pays only for those near a body. */
final class Level {
    /** Far from the network ids, which count up from 1. */
    private static final int FIRST_KEY = Integer.MIN_VALUE;

    private final List<EngineBody> obstacles = new ArrayList<>();
    private final Map<Integer, EngineBody> standing = new HashMap<>();
    private final DynamicAABBTree<EngineBody> tree =
            new DynamicAABBTree<>((first, second) -> true, new Bounds(), new NullAABBExpansionMethod<>());

    Level() {
        tree.setUpdateTrackingEnabled(false);
    }

    void add(EngineBody obstacle) {
        obstacle.key = FIRST_KEY + obstacles.size();
        obstacle.updateBounds();
        obstacles.add(obstacle);
        standing.put(obstacle.entity, obstacle);
        tree.add(obstacle);
    }

    void clear() {
        obstacles.clear();
        standing.clear();
        tree.clear();
    }

    /** Does nothing unless the entity is an obstacle's. */
    void remove(int entity) {
        EngineBody obstacle = standing.remove(entity);
        if (obstacle != null) {
            tree.remove(obstacle);
        }
    }

    /** In the order in which they were added. */
    IntStream entities() {
        return obstacles.stream().filter(tree::contains).mapToInt(obstacle -> obstacle.entity);
    }

    List<EngineBody> within(AABB bounds) {
        return tree.detect(bounds);
    }

    /** The entity of the obstacle with this key, or -1. */
    int entityOf(int key) {
        long index = (long) key - FIRST_KEY;
        EngineBody obstacle = index < obstacles.size() ? obstacles.get((int) index) : null;
        return obstacle != null && tree.contains(obstacle) ? obstacle.entity : -1;
    }

    private static final class Bounds implements AABBProducer<EngineBody> {
        @Override
        public AABB compute(EngineBody body) {
            return body.bounds.copy();
        }

        @Override
        public void compute(EngineBody body, AABB result) {
            result.set(body.bounds);
        }
    }
}
