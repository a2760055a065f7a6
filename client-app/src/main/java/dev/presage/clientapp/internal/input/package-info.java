/**
 * The state of the keys, and the keys and bot of a game that brings none. Nothing here needs a window.
 */
@NullMarked
package dev.presage.clientapp.internal.input;

import org.jspecify.annotations.NullMarked;
