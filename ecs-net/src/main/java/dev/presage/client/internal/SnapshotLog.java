package dev.presage.client.internal;

import dev.presage.event.internal.EventChannel;
import dev.presage.wire.internal.BitReader;

/** The recent snapshots whose first datagram has arrived, and what each said of the events that name departed entities. */
final class SnapshotLog {
    static final long NONE = Long.MAX_VALUE;

    /** Departed entities are kept for an event that is on its way until this many seconds of snapshots have come. */
    private static final int EVENT_WAIT_SECONDS = 4;

    /** Enough for that long at the highest snapshot rate. */
    private static final int CAPACITY = 1024;

    private final EventChannel channel;
    private final long[] ticks = new long[CAPACITY];

    private final boolean[] needsEvents = new boolean[CAPACITY];
    private final int[] neededEnds = new int[CAPACITY];
    private int next;
    private int size;
    private boolean readNeedsEvents;
    private int readNeededEnd;

    SnapshotLog(EventChannel channel) {
        this.channel = channel;
    }

    void clear() {
        next = 0;
        size = 0;
    }

    /** Reads a preamble, whose datagram may yet turn out to be bad. */
    void read(BitReader in) {
        readNeedsEvents = in.flag();
        readNeededEnd = readNeedsEvents ? in.bits(EventChannel.NUMBER_BITS) : 0;
    }

    /** Keeps the preamble that was read last. */
    void add(long tick) {
        ticks[next] = tick;

        needsEvents[next] = readNeedsEvents;
        neededEnds[next] = readNeededEnd;
        next = (next + 1) % CAPACITY;
        size = Math.min(CAPACITY, size + 1);
    }

    /** The tick of the earliest snapshot at or after a tick, or {@link #NONE}. */
    long firstFrom(long tick) {
        long first = NONE;
        for (int i = 0; i < size; i++) {
            first = ticks[i] >= tick ? Math.min(first, ticks[i]) : first;
        }
        return first;
    }

    /** Whether an event may be on its way that names an entity which left the view at this tick. */
    boolean mayLackEventFor(long despawnTick, int snapshotRate) {
        for (int back = 1; back <= size; back++) {
            int i = Math.floorMod(next - back, CAPACITY);
            if (ticks[i] >= despawnTick
                    && (!needsEvents[i]
                            || channel.hasReceivedBefore(neededEnds[i])
                            || back > EVENT_WAIT_SECONDS * snapshotRate)) {
                return false;
            }
        }
        return true;
    }
}
