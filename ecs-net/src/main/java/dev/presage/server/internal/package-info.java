/** Sessions, admission and the server's timeline. */
@NullMarked
package dev.presage.server.internal;

import org.jspecify.annotations.NullMarked;
