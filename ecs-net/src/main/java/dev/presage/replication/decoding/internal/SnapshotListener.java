package dev.presage.replication.decoding.internal;

import dev.presage.wire.internal.BitReader;

/** Hears what a snapshot datagram holds. Only {@link #readPreamble} is called before the datagram is known to be good. */
public interface SnapshotListener {
    /** Reads what the server put at the start of a snapshot's first datagram. */
    void readPreamble(BitReader in, long tick);

    /** Comes before the datagram's states and removals. A late datagram has an older tick than those before it. */
    void onDatagram(long tick, boolean first);

    /** Gives the raw row of each entity that the datagram covers, changed or not. It is valid during the call only. */
    void onState(int networkId, long tick, int[] raw, int at, boolean predicted);

    /** The entity was despawned or left the view at this tick. It may come back later. */
    void onRemoved(int networkId, long tick);

    /** Everything that the client predicts at this tick has arrived, with the fate of all that it predicted before. */
    void onBaseline(long tick);
}
