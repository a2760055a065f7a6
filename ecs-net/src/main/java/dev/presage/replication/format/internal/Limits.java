package dev.presage.replication.format.internal;

import dev.presage.game.MatchSettings;

/** The bounds that both sides of the snapshot protocol rely on. */
public final class Limits {
    /** The most entities in one client's view. */
    public static final int MAX_SLOTS = 1 << 16;

    /** The most datagrams of one snapshot's predicted section. */
    static final int MAX_PARTS = MAX_SLOTS;

    /** The most datagrams before the newest that one acknowledgement reports on. */
    public static final int MAX_ACK_SPAN = 255;

    public static final int ACK_SEQUENCE_BITS = 15;

    private Limits() {}

    /** A baseline is fewer than this many snapshots older than the datagram that uses it. */
    public static int baselineWindow(MatchSettings settings) {
        return Math.max(8, settings.snapshotRate() * 3 / 2);
    }

    /** A datagram that is more than this many snapshots older than the newest is dropped. */
    public static int lateWindow(MatchSettings settings) {
        return Math.max(4, settings.snapshotRate() / 2);
    }
}
