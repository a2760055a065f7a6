package dev.presage.physics;

/**
 * A part of the level, which never moves and is not replicated; see {@link PhysicsSystem#setLevel}.
 *
 * @param collider its shape and surface
 * @param x where the shape's origin is
 * @param y where the shape's origin is
 * @param angle in radians
 */
public record Obstacle(Collider collider, float x, float y, float angle) {}
