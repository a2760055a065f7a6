/** Codes a game's events, and carries them in order and exactly once. */
@NullMarked
package dev.presage.event.internal;

import org.jspecify.annotations.NullMarked;
