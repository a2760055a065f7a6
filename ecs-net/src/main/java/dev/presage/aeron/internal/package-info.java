/**
 * Carries connections over Aeron, with an embedded media driver. Each end has one UDP socket, which this package owns,
 * so that every datagram is checked before Aeron sees it.
 */
@NullMarked
package dev.presage.aeron.internal;

import org.jspecify.annotations.NullMarked;
