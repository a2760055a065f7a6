/** Codes a snapshot against what one client has acknowledged. */
@NullMarked
package dev.presage.replication.encoding.internal;

import org.jspecify.annotations.NullMarked;
