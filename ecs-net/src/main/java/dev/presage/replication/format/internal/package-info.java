/** The bits of a snapshot, which both ends share; docs/protocol.md describes them. */
@NullMarked
package dev.presage.replication.format.internal;

import org.jspecify.annotations.NullMarked;
