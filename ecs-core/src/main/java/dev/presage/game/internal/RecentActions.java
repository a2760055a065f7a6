package dev.presage.game.internal;

import com.artemis.Component;
import dev.presage.schema.Blend;
import dev.presage.schema.internal.Audience;
import dev.presage.schema.internal.ComponentLayout;
import dev.presage.schema.internal.FieldRules;
import java.lang.reflect.Modifier;

/**
 * The last few effects and spawns that simulation raised on an entity. Ticks up to a baseline are never replayed, so
 * this is how a client learns whether the server did the same in them.
 */
public final class RecentActions extends Component {
    /** Recordings store this, and the names of the fields. */
    public static final String STORED_NAME = "ActionTrail";

    private static final int KEY_BITS = 16;
    private static final int KEY_MASK = (1 << KEY_BITS) - 1;

    /** How many keys are kept. */
    public static final int LENGTH = Long.SIZE / KEY_BITS;

    public int count;
    public long keys;

    static ComponentLayout layout() {
        return new ComponentLayout(
                STORED_NAME,
                RecentActions.class,
                field -> Modifier.isStatic(field.getModifiers())
                        ? null
                        : FieldRules.of(0, Blend.NONE, Audience.PREDICTORS));
    }

    void add(int key) {
        keys = keys << KEY_BITS | (key & KEY_MASK);
        count++;
    }

    /** Whether the key is among the last {@code newest} ones. */
    public boolean contains(int key, int newest) {
        for (int i = 0; i < Math.min(newest, LENGTH); i++) {
            if ((keys >>> i * KEY_BITS & KEY_MASK) == (key & KEY_MASK)) {
                return true;
            }
        }
        return false;
    }
}
