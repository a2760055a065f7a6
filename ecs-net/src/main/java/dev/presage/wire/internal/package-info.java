/**
 * Reads and writes bits, checking every bound. Not API: it may change in any release.
 */
@NullMarked
package dev.presage.wire.internal;

import org.jspecify.annotations.NullMarked;
