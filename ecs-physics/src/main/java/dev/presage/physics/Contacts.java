package dev.presage.physics;

import com.artemis.Component;
import dev.presage.schema.Replicated;

/**
 * Has an entity's contacts reported to each {@link ContactListener}. It holds what the entity touches, so that the
 * beginning and end of a contact roll back. Only {@link PhysicsSystem} writes it.
 *
 * <p>It holds 16 contacts. One more still collides, and is reported once another has ended.
 */
public final class Contacts extends Component {
    static final int CAPACITY = 16;

    @Replicated(min = 0, max = CAPACITY)
    private int count;

    /** Names for those colliders that both sides agree on. They are not entity ids. */
    @Replicated
    private final int[] keys = new int[CAPACITY];

    /** How many colliders the entity touched in the last tick, sensors included. */
    public int count() {
        return count;
    }

    int key(int index) {
        return keys[index];
    }

    boolean contains(int key) {
        for (int i = 0; i < count; i++) {
            if (keys[i] == key) {
                return true;
            }
        }
        return false;
    }

    void add(int key) {
        keys[count++] = key;
    }

    void removeAt(int index) {
        System.arraycopy(keys, index + 1, keys, index, --count - index);
        keys[count] = 0;
    }
}
