/** Joins capture, interest, budget and encoding into a snapshot for each client. It touches no socket or clock. */
@NullMarked
package dev.presage.replication.internal;

import org.jspecify.annotations.NullMarked;
