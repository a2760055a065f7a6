/** Turns a client's snapshot datagrams into states, and acknowledges them. */
@NullMarked
package dev.presage.replication.decoding.internal;

import org.jspecify.annotations.NullMarked;
