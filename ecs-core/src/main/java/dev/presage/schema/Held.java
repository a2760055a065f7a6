package dev.presage.schema;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * An input that lasts: a stick, an aim, a button that is down. When a tick's input is lost, the server repeats the
 * last one for a moment, and then uses the field's initial value.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Held {
    /** The step to which a float or double is rounded, before either side simulates with it. */
    float precision() default 1f / 1024;

    /** The least value that any client can make the server use. */
    double min() default Double.NEGATIVE_INFINITY;

    /** The greatest value that any client can make the server use. */
    double max() default Double.POSITIVE_INFINITY;

    /** Whether clients that predict this player are kept from the value. They simulate with the initial one. */
    boolean ownerOnly() default false;
}
