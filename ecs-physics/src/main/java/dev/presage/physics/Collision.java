package dev.presage.physics;

import java.util.Comparator;
import org.dyn4j.collision.manifold.Manifold;

/** Two overlapping bodies. The first has the lower key, and the manifold's normal points at it. */
record Collision(EngineBody first, EngineBody second, Manifold manifold) {
    static final Comparator<Collision> BY_KEYS = Comparator.<Collision>comparingInt(collision -> collision.first.key)
            .thenComparingInt(collision -> collision.second.key);

    boolean isSolid() {
        return (first.isDynamic() || second.isDynamic())
                && !first.fixture().isSensor()
                && !second.fixture().isSensor();
    }
}
