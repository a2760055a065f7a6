/**
 * The messages of a connection and the logic that both ends share: handshake, inputs, clocks and events. It sees bytes
 * and the time it is told, never a socket. Not API: it may change in any release.
 */
@NullMarked
package dev.presage.connection.internal;

import org.jspecify.annotations.NullMarked;
