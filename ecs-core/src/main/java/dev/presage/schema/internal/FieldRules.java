package dev.presage.schema.internal;

import dev.presage.schema.Blend;
import dev.presage.schema.Held;
import dev.presage.schema.Pressed;
import dev.presage.schema.Replicated;
import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/** What an annotation, or the library for its own components, says about a field. */
public record FieldRules(float precision, double min, double max, int maxLength, Blend blend, Audience audience) {
    private static final int HELD_STRING_CHARS = 32;

    public static FieldRules of(float precision, Blend blend, Audience audience) {
        return new FieldRules(precision, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0, blend, audience);
    }

    /** The rules of a field marked {@link Replicated}, or null for any other. */
    public static @Nullable FieldRules ofReplicated(Field field) {
        Replicated mark = field.getAnnotation(Replicated.class);
        return mark == null
                ? null
                : new FieldRules(
                        mark.precision(),
                        mark.min(),
                        mark.max(),
                        mark.maxLength(),
                        mark.blend(),
                        mark.ownerOnly() ? Audience.OWNER : Audience.EVERYONE);
    }

    static @Nullable FieldRules ofHeld(Field field) {
        Held mark = field.getAnnotation(Held.class);
        return mark == null
                ? null
                : new FieldRules(
                        mark.precision(),
                        mark.min(),
                        mark.max(),
                        HELD_STRING_CHARS,
                        Blend.NONE,
                        mark.ownerOnly() ? Audience.OWNER : Audience.EVERYONE);
    }

    boolean hasRange() {
        return min > Double.NEGATIVE_INFINITY || max < Double.POSITIVE_INFINITY;
    }

    static @Nullable FieldRules ofPressed(Field field) {
        Pressed mark = field.getAnnotation(Pressed.class);
        return mark == null ? null : of(0, Blend.NONE, mark.ownerOnly() ? Audience.OWNER : Audience.EVERYONE);
    }
}
