/**
 * A top-down race. Driving, the gate and laps are predicted; collisions between cars and who sits in which are the
 * server's. Start at {@link dev.presage.demo.racer.Racer}.
 */
@NullMarked
package dev.presage.demo.racer;

import org.jspecify.annotations.NullMarked;
