/** The messages that open and close a session. It sees bytes and the time it is told, never a socket. */
@NullMarked
package dev.presage.connection.internal;

import org.jspecify.annotations.NullMarked;
