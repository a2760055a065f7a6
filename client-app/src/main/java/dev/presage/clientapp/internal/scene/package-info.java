/**
 * Finds a game's view, and supplies one for a game that has none. It draws any world with visual poses, connected or
 * not.
 */
@NullMarked
package dev.presage.clientapp.internal.scene;

import org.jspecify.annotations.NullMarked;
