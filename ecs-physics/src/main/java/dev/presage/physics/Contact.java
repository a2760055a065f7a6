package dev.presage.physics;

/**
 * A contact as it began, seen from the entity that it is reported for.
 *
 * @param other the entity that was touched
 * @param x where they touched
 * @param y where they touched
 * @param normalX the unit direction in which the other pushes
 * @param normalY the unit direction in which the other pushes
 * @param speed how fast they were closing along the normal, in units a second
 */
public record Contact(int other, float x, float y, float normalX, float normalY, float speed) {}
