package dev.presage.schema;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Sends a component's field from the server to clients, and rolls it back with prediction.
 *
 * <p>The field may be any primitive, an enum, a {@code String}, an {@code int} marked {@code @EntityId}, an array of
 * these whose length never changes, or an object that is never null and whose public fields are of
 * these kinds. A client that predicts the entity receives the exact value; onlookers receive it rounded.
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

    /** The most chars that a string holds. A longer one is reported and cut. */
    int maxLength() default 32;

    /** How a remote entity's value moves between two snapshots. */
    Blend blend() default Blend.NONE;

    /** Whether only the entity's owner receives the value. Everyone else reads zero, false or null. */
    boolean ownerOnly() default false;
}
