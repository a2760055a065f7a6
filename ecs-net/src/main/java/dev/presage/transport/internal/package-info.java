/**
 * The narrow, bytes-only seam between connections and whatever carries them. Not API: it may change in any release.
 */
@NullMarked
package dev.presage.transport.internal;

import org.jspecify.annotations.NullMarked;
