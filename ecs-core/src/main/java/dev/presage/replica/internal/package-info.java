/**
 * A client's copy of the server's entities: which exist, which it predicts, and which it has spawned ahead of the
 * server.
 */
@NullMarked
package dev.presage.replica.internal;

import org.jspecify.annotations.NullMarked;
