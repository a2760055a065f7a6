/**
 * The client's command line, and the runs that it starts: one player with or without a window, or many bots. Nothing
 * under this package is API.
 */
@NullMarked
package dev.presage.clientapp.internal;

import org.jspecify.annotations.NullMarked;
