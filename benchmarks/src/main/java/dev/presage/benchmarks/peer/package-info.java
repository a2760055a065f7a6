/**
 * One small game, written for Presage here and for Colyseus in this package's resources, and what each server costs.
 * The Java side uses only the public API. A change to the game or its bots must be made on both sides.
 */
@NullMarked
package dev.presage.benchmarks.peer;

import org.jspecify.annotations.NullMarked;
