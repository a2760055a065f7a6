/**
 * A top-down shooter. Walking, dashing, firing and teleporting are predicted; shoves, damage, pickups and scores are
 * the server's. Start at {@link dev.presage.demo.arena.Arena}.
 */
@NullMarked
package dev.presage.demo.arena;

import org.jspecify.annotations.NullMarked;
