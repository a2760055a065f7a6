package dev.presage.demo.racer;

/**
 * A client's wish to leave its car to the autopilot.
 *
 * @param spectate true to watch; false to take over the nearest car that has no driver
 */
public record ChangeSeat(boolean spectate) {}
