/** Reads and writes bits, checking every bound. */
@NullMarked
package dev.presage.wire.internal;

import org.jspecify.annotations.NullMarked;
