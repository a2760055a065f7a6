/**
 * The file format of recordings, and the code that writes and reads it. It shares no codec with the wire protocol,
 * which may change while this format may not, and it knows nothing of connections.
 */
@NullMarked
package dev.presage.recordfile.internal;

import org.jspecify.annotations.NullMarked;
