/** The token handshake and the encryption of messages, as layers over any transport. */
@NullMarked
package dev.presage.encryption.internal;

import org.jspecify.annotations.NullMarked;
