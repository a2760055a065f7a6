package dev.presage.physics;

import com.artemis.utils.Bag;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.dyn4j.geometry.Vector2;

/** Compares what touched in this tick with each entity's {@link Contacts}, and tells the listeners the difference. */
final class ContactTracker {
    private record Touch(int otherKey, Contact contact) {}

    private static final Comparator<Touch> BY_OTHER = Comparator.comparingInt(Touch::otherKey);

    private final List<ContactListener> listeners = new ArrayList<>();
    private final Bag<List<Touch>> touchesByEntity = new Bag<>();

    void addListener(ContactListener listener) {
        listeners.add(listener);
    }

    void beginTick(EngineBody body) {
        if (touchesByEntity.safeGet(body.entity) == null) {
            touchesByEntity.set(body.entity, new ArrayList<>());
        }
        touchesByEntity.get(body.entity).clear();
    }

    void note(Collision collision) {
        note(collision.first(), collision.second(), collision, 1);
        note(collision.second(), collision.first(), collision, -1);
    }

    private void note(EngineBody body, EngineBody other, Collision collision, int side) {
        if (!body.reportsContacts || touches(body, other.key)) {
            return;
        }
        Vector2 point = collision.manifold().getPoints().get(0).getPoint();
        Vector2 normal = collision.manifold().getNormal().product(side);
        double closing =
                other.velocityAt(point).subtract(body.velocityAt(point)).dot(normal);
        Contact contact = new Contact(
                other.entity,
                body.toUnits(point.x),
                body.toUnits(point.y),
                EngineBody.toFloat(normal.x),
                EngineBody.toFloat(normal.y),
                body.toUnits(Math.max(0, closing)));
        touchesByEntity.get(body.entity).add(new Touch(other.key, contact));
    }

    /** Ends come first, so that they make room. */
    void report(EngineBody body, Contacts known, IntUnaryOperator entityOfKey) {
        for (int i = known.count() - 1; i >= 0; i--) {
            if (!touches(body, known.key(i))) {
                int other = entityOfKey.applyAsInt(known.key(i));
                known.removeAt(i);
                listeners.forEach(listener -> listener.end(body.entity, other));
            }
        }
        List<Touch> touches = touchesByEntity.get(body.entity);
        touches.sort(BY_OTHER);
        for (Touch touch : touches) {
            if (known.count() < Contacts.CAPACITY && !known.contains(touch.otherKey())) {
                known.add(touch.otherKey());
                listeners.forEach(listener -> listener.begin(body.entity, touch.contact()));
            }
        }
    }

    private boolean touches(EngineBody body, int otherKey) {
        for (Touch touch : touchesByEntity.get(body.entity)) {
            if (touch.otherKey() == otherKey) {
                return true;
            }
        }
        return false;
    }
}
