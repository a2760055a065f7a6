/** Turns annotated components into rows of ints and back. Rollback, snapshots and recordings all read these rows. */
@NullMarked
package dev.presage.schema.internal;

import org.jspecify.annotations.NullMarked;
