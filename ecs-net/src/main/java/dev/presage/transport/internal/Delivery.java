package dev.presage.transport.internal;

/** The two streams of a connection. */
public enum Delivery {
    /** May be lost, doubled or reordered, and never waits for an earlier message. */
    UNRELIABLE,
    /** In order and without gaps, for as long as the connection lasts. */
    RELIABLE
}
