package dev.presage.schema;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Sends a component's field from the server to clients, and rolls it back with prediction.
 *
 * <p>The field may be any primitive, an enum, a {@code String}, an {@code Entity} or an {@code int} marked
 * {@code @EntityId}, a record, an object with such fields, or an array or a collection of any of these. A client that
 * predicts the entity receives the exact value; onlookers receive it rounded.
 *
 * <p>Of an object, the public fields travel, and any others that have this annotation. What the annotation says holds
 * for all that is inside the field, except where an annotation further in says otherwise; {@code ownerOnly} cannot be
 * taken back. On a field of an event, only the lengths count.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Replicated {
    /** The step to which onlookers' copy of a float or double is rounded. Zero sends every bit. */
    float precision() default 0;

    /** A smaller value is reported, and onlookers receive this one. */
    double min() default Double.NEGATIVE_INFINITY;

    /** A larger value is reported, and onlookers receive this one. */
    double max() default Double.POSITIVE_INFINITY;

    /**
     * The most chars of a string, or elements of a collection or an array. A longer one is reported and cut.
     *
     * <p>An array that has elements in a new component keeps that length unless this is changed from its default. If
     * they are strings, this bounds each of them unless {@link #maxElementLength} does.
     */
    int maxLength() default 32;

    /** As {@link #maxLength}, for each string, collection or array inside a collection or an array; 32 unless given. */
    int maxElementLength() default -1;

    /** How a remote entity's value moves between two snapshots. */
    Blend blend() default Blend.NONE;

    /** Whether only the entity's owner receives the value. Everyone else reads zero, false, null or an empty collection. */
    boolean ownerOnly() default false;
}
