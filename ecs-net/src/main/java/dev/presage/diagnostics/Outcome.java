package dev.presage.diagnostics;

import org.jspecify.annotations.Nullable;

/**
 * How a match went.
 *
 * @param script the inputs that were played
 */
record Outcome(@Nullable Finding finding, InputScript script, long serverComparisons, long replayComparisons) {}
