/**
 * The server's states of each entity, as a client has received them. Reconciliation and interpolation both read them.
 */
@NullMarked
package dev.presage.snapshot;

import org.jspecify.annotations.NullMarked;
