/**
 * Runs the game's simulation ahead of the server, and rebuilds it from each authoritative state. It writes gameplay
 * state only, never what is drawn.
 */
@NullMarked
package dev.presage.prediction;

import org.jspecify.annotations.NullMarked;
