/**
 * Sessions, admission and the server's timeline. Not API: it may change in any release.
 */
@NullMarked
package dev.presage.server.internal;

import org.jspecify.annotations.NullMarked;
