/**
 * The conditions of a simulated link, and the error that a transport raises. Nothing here knows about games or
 * entities.
 */
@NullMarked
package dev.presage.transport;

import org.jspecify.annotations.NullMarked;
