package dev.presage.demo.arena;

/**
 * The server counted a hit.
 *
 * @param targetNetworkId who was hit, and who was at {@code x}, {@code y} then
 * @param damage zero on a patrolling character, and on a shield
 */
public record Hit(int shooterPlayerId, int targetNetworkId, float x, float y, int damage) {}
