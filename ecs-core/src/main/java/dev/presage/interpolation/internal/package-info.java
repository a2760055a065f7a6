/**
 * Reads an entity's states at a fractional tick. Lag compensation uses the same code, so that the server finds what
 * the player saw.
 */
@NullMarked
package dev.presage.interpolation.internal;

import org.jspecify.annotations.NullMarked;
