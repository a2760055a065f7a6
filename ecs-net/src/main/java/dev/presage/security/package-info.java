/**
 * Keys and connect tokens. A server with a {@link dev.presage.security.ServerKey} admits only holders of a token
 * issued with it, and encrypts their traffic. A backend can issue tokens with these classes alone.
 */
@NullMarked
package dev.presage.security;

import org.jspecify.annotations.NullMarked;
