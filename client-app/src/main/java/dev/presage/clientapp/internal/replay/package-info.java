/**
 * The window's controls for watching a recording. They steer a {@code Playback}, and leave drawing the match to the
 * game's own view.
 */
@NullMarked
package dev.presage.clientapp.internal.replay;

import org.jspecify.annotations.NullMarked;
