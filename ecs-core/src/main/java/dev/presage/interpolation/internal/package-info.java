/**
 * Reads an entity's states at a fractional tick. Lag compensation uses the same code, so that the server finds what
 * the player saw. Not API: it may change in any release.
 */
@NullMarked
package dev.presage.interpolation.internal;

import org.jspecify.annotations.NullMarked;
