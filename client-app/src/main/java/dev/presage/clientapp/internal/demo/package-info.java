/**
 * The views of the three demo games. They are found through ServiceLoader and draw on the public canvas, as a user's
 * view does.
 */
@NullMarked
package dev.presage.clientapp.internal.demo;

import org.jspecify.annotations.NullMarked;
