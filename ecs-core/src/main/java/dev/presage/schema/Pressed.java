package dev.presage.schema;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A boolean input that happens once. Set it in the frame in which the key goes down, and Presage clears it.
 * Simulation sees it true for exactly one tick, however short the tap was and whichever packets were lost.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Pressed {
    /** Whether clients that predict this player are kept from the press. They learn its result as a correction. */
    boolean ownerOnly() default false;
}
