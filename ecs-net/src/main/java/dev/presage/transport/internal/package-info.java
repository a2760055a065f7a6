/** The narrow, bytes-only seam between connections and whatever carries them. */
@NullMarked
package dev.presage.transport.internal;

import org.jspecify.annotations.NullMarked;
