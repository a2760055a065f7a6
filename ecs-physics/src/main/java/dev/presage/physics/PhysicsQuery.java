package dev.presage.physics;

import com.artemis.utils.IntBag;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.dyn4j.collision.narrowphase.Gjk;
import org.dyn4j.collision.narrowphase.Raycast;
import org.dyn4j.collision.narrowphase.Sat;
import org.dyn4j.geometry.AABB;
import org.dyn4j.geometry.Ray;
import org.dyn4j.geometry.Vector2;
import org.jspecify.annotations.Nullable;

/**
 * Asks what lies along a ray or within a shape, among the level and the colliders as they stood when {@link
 * PhysicsSystem} made this. It may be asked many times, but do not keep it beyond the tick.
 */
public final class PhysicsQuery {
    private final double unitsPerMetre;
    private final Level level;
    private final List<EngineBody> bodies;

    PhysicsQuery(double unitsPerMetre, Level level, List<EngineBody> bodies) {
        this.unitsPerMetre = unitsPerMetre;
        this.level = level;
        this.bodies = bodies;
    }

    /**
     * The first collider that a line enters, or null. One that contains the start, such as the shooter's, is passed over.
     *
     * @param filter accepts the entities that may be hit
     */
    public @Nullable RayHit raycast(float fromX, float fromY, float toX, float toY, IntPredicate filter) {
        if (!Float.isFinite(fromX + fromY + toX + toY)) {
            throw new IllegalArgumentException("A ray runs from (" + fromX + ", " + fromY + ") to (" + toX + ", " + toY
                    + "). Give finite points.");
        }
        Vector2 from = new Vector2(fromX / unitsPerMetre, fromY / unitsPerMetre);
        Vector2 to = new Vector2(toX / unitsPerMetre, toY / unitsPerMetre);
        Vector2 direction = from.to(to);
        double length = direction.normalize();
        if (length == 0) {
            return null;
        }
        Ray ray = new Ray(from, direction);
        Gjk detector = new Gjk();
        Raycast cast = new Raycast();
        RayHit nearest = null;
        for (EngineBody body : within(AABB.createFromPoints(from, to))) {
            if (detector.raycast(ray, length, body.shape(), body.getTransform(), cast)
                    && (nearest == null || body.toUnits(cast.getDistance()) < nearest.distance())
                    && filter.test(body.entity)) {
                Vector2 normal = cast.getNormal().getNormalized();
                nearest = new RayHit(
                        body.entity,
                        body.toUnits(cast.getPoint().x),
                        body.toUnits(cast.getPoint().y),
                        EngineBody.toFloat(normal.x),
                        EngineBody.toFloat(normal.y),
                        body.toUnits(cast.getDistance()));
            }
        }
        return nearest;
    }

    /** The entities that a collider placed here would touch, given its category and mask, in the same order on both sides. */
    public IntBag overlapping(Collider collider, float x, float y, float angle) {
        EngineBody probe = new EngineBody(-1, unitsPerMetre);
        probe.place(x, y, angle);
        probe.loadCollider(collider);
        probe.updateBounds();
        probe.reportsContacts = true;
        Sat detector = new Sat();
        IntBag found = new IntBag();
        for (EngineBody body : within(probe.bounds)) {
            if (probe.interactsWith(body)
                    && detector.detect(probe.shape(), probe.getTransform(), body.shape(), body.getTransform())) {
                found.add(body.entity);
            }
        }
        return found;
    }

    private List<EngineBody> within(AABB bounds) {
        List<EngineBody> near = new ArrayList<>(level.within(bounds));
        for (EngineBody body : bodies) {
            if (body.bounds.overlaps(bounds)) {
                near.add(body);
            }
        }
        near.sort(EngineBody.BY_KEY);
        return near;
    }
}
