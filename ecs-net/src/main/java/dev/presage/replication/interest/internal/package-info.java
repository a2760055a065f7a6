/**
 * Decides which entities each client sees, and in which role. Not API.
 */
@NullMarked
package dev.presage.replication.interest.internal;

import org.jspecify.annotations.NullMarked;
