/**
 * Draws the entities that a client does not predict: a little in the past, between the server's states. It never
 * touches a predicted entity.
 */
@NullMarked
package dev.presage.interpolation;

import org.jspecify.annotations.NullMarked;
