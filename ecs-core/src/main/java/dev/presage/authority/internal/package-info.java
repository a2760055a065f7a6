/**
 * The server's side of a match, without a network: players, ownership and ticks. All that steers a match passes
 * through here, so the same calls always give the same match.
 */
@NullMarked
package dev.presage.authority.internal;

import org.jspecify.annotations.NullMarked;
