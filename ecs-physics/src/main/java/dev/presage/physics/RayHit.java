package dev.presage.physics;

/**
 * Where a ray entered a collider.
 *
 * @param entity whose collider it is
 * @param x the point on its surface
 * @param y the point on its surface
 * @param normalX the surface's outward unit normal
 * @param normalY the surface's outward unit normal
 * @param distance from the ray's start
 */
public record RayHit(int entity, float x, float y, float normalX, float normalY, float distance) {}
