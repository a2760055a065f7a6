package dev.presage.game.internal;

import com.artemis.Component;
import dev.presage.schema.Blend;
import dev.presage.schema.internal.Audience;
import dev.presage.schema.internal.ComponentLayout;
import dev.presage.schema.internal.FieldRules;

/** Who an entity belongs to, and which predicted spawn it is. */
public final class Ownership extends Component {
    /** A player's id, or 0. */
    public int owner;

    public boolean controlled;

    /** Matches the server's entity to the one that a client predicted; 0 if simulation did not spawn it. */
    public int spawnKey;

    static ComponentLayout layout() {
        // Recordings store this name, and those of the fields.
        return new ComponentLayout(
                "Ownership",
                Ownership.class,
                field -> FieldRules.of(
                        0, Blend.NONE, field.getName().equals("spawnKey") ? Audience.PREDICTORS : Audience.EVERYONE));
    }
}
