/** Keeps the server's recent snapshots, captured once for all clients. */
@NullMarked
package dev.presage.replication.capture.internal;

import org.jspecify.annotations.NullMarked;
