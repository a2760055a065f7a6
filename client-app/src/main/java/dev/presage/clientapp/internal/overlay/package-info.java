/**
 * What the client draws over a game: the key help, the connection's state, and the network overlay with its live
 * switches.
 */
@NullMarked
package dev.presage.clientapp.internal.overlay;

import org.jspecify.annotations.NullMarked;
