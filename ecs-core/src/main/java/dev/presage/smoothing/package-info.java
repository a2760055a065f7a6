/**
 * Draws predicted entities: between ticks, and without a jump when they are corrected. It reads gameplay state and
 * never writes it.
 */
@NullMarked
package dev.presage.smoothing;

import org.jspecify.annotations.NullMarked;
