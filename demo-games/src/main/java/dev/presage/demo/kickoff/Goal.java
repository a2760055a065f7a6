package dev.presage.demo.kickoff;

/** A team has scored, at {@code x}, {@code y}. The scorer touched the ball last, and is empty if they have left. */
public record Goal(Team team, String scorer, boolean ownGoal, float x, float y) {}
