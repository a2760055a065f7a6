/**
 * Measures how a match feels: how remote entities move, and how the player's own answers. It drives the production
 * systems through the public API alone, on a virtual clock or over real UDP on loopback.
 */
@NullMarked
package dev.presage.benchmarks.feel;

import org.jspecify.annotations.NullMarked;
