package dev.presage.client;

/** Where a client stands with its server. */
public enum ConnectionState {
    /** Joining for the first time, or afresh, until the clock has locked. */
    CONNECTING,
    CONNECTED,
    /** The server has been silent for two seconds, or has shut down, and the client is trying again. */
    RECONNECTING,
    /** The client has left, or the server has shut down and not come back. */
    CLOSED,
    /** The client could not join, or was removed. */
    FAILED
}
