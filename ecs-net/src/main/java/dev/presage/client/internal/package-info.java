/**
 * Dialling, the session with the server, and the client's side of each frame. Not API: it may change in any release.
 */
@NullMarked
package dev.presage.client.internal;

import org.jspecify.annotations.NullMarked;
