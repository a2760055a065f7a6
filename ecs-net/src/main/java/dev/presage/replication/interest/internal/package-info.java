/** Decides which entities each client sees, and in which role. */
@NullMarked
package dev.presage.replication.interest.internal;

import org.jspecify.annotations.NullMarked;
