/** Dialling, the session with the server, and the client's side of each frame. */
@NullMarked
package dev.presage.client.internal;

import org.jspecify.annotations.NullMarked;
