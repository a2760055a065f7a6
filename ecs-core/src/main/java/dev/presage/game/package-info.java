/**
 * What a game declares, and what its rules may ask while they run. The same rules run on the server, in prediction and
 * in replay, and touch no socket, thread or wall clock.
 */
@NullMarked
package dev.presage.game;

import org.jspecify.annotations.NullMarked;
