package dev.presage.game;

/** When a client is handed a server's event. Events of one timing keep their order. */
public enum EventTiming {
    /** As soon as it arrives: right for chat and scores. */
    ON_ARRIVAL,
    /** When remote entities are drawn at the tick that sent it: right for hits and explosions. */
    AT_TICK
}
