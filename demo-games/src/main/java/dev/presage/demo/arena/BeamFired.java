package dev.presage.demo.arena;

/** Another player fired the instant shot. The shooter gets {@link ArenaEffect#BEAM} in its place. */
public record BeamFired(float fromX, float fromY, float toX, float toY) {}
