package dev.presage.game;

/** When a client is handed a server's event. Events of one timing keep their order. */
public enum EventTiming {
    /** As soon as it arrives: right for chat and scores. */
    ON_ARRIVAL,
    /** When the client shows the state that it was sent with, and the entities that it names: right for hits and kills. */
    AT_TICK
}
