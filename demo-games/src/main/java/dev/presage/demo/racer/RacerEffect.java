package dev.presage.demo.racer;

/** What simulation raises on the local player's car. */
public enum RacerEffect {
    /** It hit a wall or the gate hard. */
    BUMP,
    LAP
}
