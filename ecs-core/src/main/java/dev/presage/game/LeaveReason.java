package dev.presage.game;

/** Why a player left. */
public enum LeaveReason {
    /** The client said goodbye. */
    QUIT,
    /** The client was silent for the whole grace period. */
    TIMED_OUT,
    /** The game removed the player, or the client broke a limit. */
    KICKED
}
