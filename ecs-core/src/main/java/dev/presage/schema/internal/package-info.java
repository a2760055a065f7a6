/**
 * Turns annotated components into rows of ints and back. Rollback, snapshots and recordings all read these rows. Not
 * API: it may change in any release.
 */
@NullMarked
package dev.presage.schema.internal;

import org.jspecify.annotations.NullMarked;
