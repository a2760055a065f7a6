package dev.presage.physics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.dyn4j.collision.manifold.ClippingManifoldSolver;
import org.dyn4j.collision.manifold.Manifold;
import org.dyn4j.collision.narrowphase.Penetration;
import org.dyn4j.collision.narrowphase.Sat;

/** Finds what overlaps, in an order that depends only on the keys of the bodies that do. */
final class CollisionDetector {
    private static final Comparator<EngineBody> FROM_THE_LEFT =
            Comparator.comparingDouble(body -> body.bounds.getMinX());

    private final Level level;
    private final Sat narrowphase = new Sat();
    private final ClippingManifoldSolver manifolds = new ClippingManifoldSolver();
    private final Penetration penetration = new Penetration();
    private final List<EngineBody> swept = new ArrayList<>();
    private final List<Collision> collisions = new ArrayList<>();

    CollisionDetector(Level level) {
        this.level = level;
    }

    /** The result is valid until the next call. */
    List<Collision> detect(List<EngineBody> bodies) {
        collisions.clear();
        swept.clear();
        for (EngineBody body : bodies) {
            if (body.hasCollider()) {
                body.updateBounds();
                swept.add(body);
            }
        }
        swept.sort(FROM_THE_LEFT);
        for (int i = 0; i < swept.size(); i++) {
            EngineBody body = swept.get(i);
            for (int j = i + 1; j < swept.size() && swept.get(j).bounds.getMinX() <= body.bounds.getMaxX(); j++) {
                test(body, swept.get(j));
            }
            for (EngineBody obstacle : level.within(body.bounds)) {
                test(obstacle, body);
            }
        }
        collisions.sort(Collision.BY_KEYS);
        return collisions;
    }

    private void test(EngineBody one, EngineBody other) {
        if (!one.bounds.overlaps(other.bounds) || !one.interactsWith(other)) {
            return;
        }
        EngineBody first = one.key < other.key ? one : other;
        EngineBody second = first == one ? other : one;
        if (!narrowphase.detect(
                first.shape(), first.getTransform(), second.shape(), second.getTransform(), penetration)) {
            return;
        }
        if (penetration.getNormal().isZero()) {
            // Circles with one centre, such as two players on one spawn point, would never part.
            penetration.getNormal().set(1, 0);
        }
        Manifold manifold = new Manifold();
        if (manifolds.getManifold(
                penetration, first.shape(), first.getTransform(), second.shape(), second.getTransform(), manifold)) {
            collisions.add(new Collision(first, second, manifold));
        }
    }
}
