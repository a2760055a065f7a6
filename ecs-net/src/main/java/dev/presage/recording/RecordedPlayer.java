package dev.presage.recording;

/**
 * Someone in a recorded match, at one tick.
 *
 * @param id as {@code Player.id()}
 * @param name as {@code Player.name()}
 * @param isConnected false while the client was silent
 * @param networkId the entity that the player controlled or watched, or 0
 */
public record RecordedPlayer(int id, String name, boolean isConnected, int networkId) {}
