package dev.presage.schema.internal;

import dev.presage.schema.Blend;
import dev.presage.schema.Held;
import dev.presage.schema.Pressed;
import dev.presage.schema.Replicated;
import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/** What an annotation, or the library for its own components, says about a field. */
public record FieldRules(
        float precision, double min, double max, int maxLength, int maxElementLength, Blend blend, Audience audience) {
    /** Stands for a length that the annotation does not give. */
    static final int UNSTATED = -1;

    static final int DEFAULT_LENGTH = 32;

    private static final float DEFAULT_HELD_PRECISION = 1f / 1024;

    public static FieldRules of(float precision, Blend blend, Audience audience) {
        return new FieldRules(
                precision, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, UNSTATED, UNSTATED, blend, audience);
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
                        mark.maxLength() == DEFAULT_LENGTH ? UNSTATED : mark.maxLength(),
                        mark.maxElementLength(),
                        mark.blend(),
                        mark.ownerOnly() ? Audience.OWNER : Audience.EVERYONE);
    }

    /** In an event only a marked field has a length, so there the default counts as stated. */
    static @Nullable FieldRules ofEvent(Field field) {
        FieldRules rules = ofReplicated(field);
        return rules != null && rules.maxLength == UNSTATED ? rules.withMaxLength(DEFAULT_LENGTH) : rules;
    }

    static @Nullable FieldRules ofHeld(Field field) {
        Held mark = field.getAnnotation(Held.class);
        return mark == null
                ? null
                : new FieldRules(
                        mark.precision(),
                        mark.min(),
                        mark.max(),
                        UNSTATED,
                        UNSTATED,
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

    /** These rules, with those of the field around them wherever these state nothing. */
    FieldRules inside(FieldRules outer, boolean held) {
        return new FieldRules(
                precision == (held ? DEFAULT_HELD_PRECISION : 0) ? outer.precision : precision,
                min == Double.NEGATIVE_INFINITY ? outer.min : min,
                max == Double.POSITIVE_INFINITY ? outer.max : max,
                maxLength == UNSTATED ? outer.maxLength : maxLength,
                maxElementLength == UNSTATED ? outer.maxElementLength : maxElementLength,
                blend == Blend.NONE ? outer.blend : blend,
                audience.compareTo(outer.audience) > 0 ? audience : outer.audience);
    }

    FieldRules withMaxLength(int length) {
        return new FieldRules(precision, min, max, length, maxElementLength, blend, audience);
    }

    FieldRules withAudience(Audience newAudience) {
        return new FieldRules(precision, min, max, maxLength, maxElementLength, blend, newAudience);
    }

    FieldRules forElements() {
        return withMaxLength(maxElementLength);
    }

    /** A map's keys are never rounded, clamped or blended, as two of them could become one. */
    FieldRules forKeys() {
        return of(0, Blend.NONE, audience).withMaxLength(maxElementLength);
    }
}
