/**
 * The token handshake and the encryption of messages, as layers over any transport. Every cipher is the JDK's. Not
 * API: it may change in any release.
 */
@NullMarked
package dev.presage.security.internal;

import org.jspecify.annotations.NullMarked;
