package dev.presage.replication.internal;

import dev.presage.replication.decoding.internal.SnapshotListener;
import dev.presage.wire.internal.BitReader;

/** Counts a decoder's calls, and allocates nothing. */
class Tally implements SnapshotListener {
    int calls;

    @Override
    public void readPreamble(BitReader in, long tick) {
        in.bits(Watcher.PREAMBLE_BITS);
    }

    @Override
    public void onDatagram(long tick, boolean first) {
        calls++;
    }

    @Override
    public void onState(int networkId, long tick, int[] raw, int at, boolean predicted) {
        calls++;
    }

    @Override
    public void onRemoved(int networkId, long tick) {
        calls++;
    }

    @Override
    public void onBaseline(long tick) {
        calls++;
    }
}
