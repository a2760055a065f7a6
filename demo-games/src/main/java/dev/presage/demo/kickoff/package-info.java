/**
 * A ball game for two teams, in which everything that a player can touch is predicted. Start at
 * {@link dev.presage.demo.kickoff.Kickoff}.
 */
@NullMarked
package dev.presage.demo.kickoff;

import org.jspecify.annotations.NullMarked;
