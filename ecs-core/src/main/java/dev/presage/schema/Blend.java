package dev.presage.schema;

/** How a numeric field of a remote entity moves between two snapshots. */
public enum Blend {
    /** It changes at the later snapshot's tick. */
    NONE,
    /** It moves at an even rate. */
    LINEAR,
    /** It is in radians and turns the short way. Onlookers read it within its declared range; with a precision and no range, between -π and π. */
    ANGLE
}
