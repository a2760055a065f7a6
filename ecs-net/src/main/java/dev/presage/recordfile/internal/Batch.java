package dev.presage.recordfile.internal;

import dev.presage.schema.internal.ByteSink;

/** About half a second of a match, on its way to the disk. */
final class Batch {
    final ByteSink states = new ByteSink();
    final ByteSink steps = new ByteSink();
    boolean startsWithKeyframe;
    long firstTick;
    long lastTick;

    int bytes() {
        return states.length() + steps.length();
    }
}
