/** Estimates what a client's link can take, and chooses what must wait. */
@NullMarked
package dev.presage.replication.budget.internal;

import org.jspecify.annotations.NullMarked;
