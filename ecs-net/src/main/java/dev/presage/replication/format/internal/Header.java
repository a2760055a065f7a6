package dev.presage.replication.format.internal;

import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import dev.presage.wire.internal.MalformedException;
import dev.presage.wire.internal.Wrapping;

/** The start of a snapshot datagram, up to the preamble. */
public final class Header {
    /** Brief counters are used only while both are within these distances of a datagram that the client has had. */
    public static final int BRIEF_SEQUENCE_REACH = 1024;

    public static final int BRIEF_SNAPSHOT_REACH = 512;

    private static final int BRIEF_SEQUENCE_BITS = 12;
    private static final int BRIEF_SNAPSHOT_BITS = 11;
    private static final int BITS_IN_FIRST_BYTE = 6;

    public boolean brief;
    public long sequence;
    public long snapshot;
    public boolean first;
    public boolean hasPredicted;

    /** Which datagram of the snapshot this is, if it has part of the predicted section. */
    public int part;

    public boolean morePredicted;

    public void write(BitWriter out) {
        out.flag(brief);
        out.bits(sequence, BITS_IN_FIRST_BYTE);
        out.flag(false);
        out.bits(sequence >> BITS_IN_FIRST_BYTE, sequenceBits() - BITS_IN_FIRST_BYTE);
        out.bits(snapshot, snapshotBits());
        out.flag(first);
        out.flag(hasPredicted);
        if (hasPredicted) {
            out.flag(morePredicted);
            if (!first) {
                out.unsigned(part - 1L, 0);
            }
        }
    }

    public void read(BitReader in, long newestSequence, long newestSnapshot, long expectedSnapshot) {
        brief = in.flag();
        int low = in.bits(BITS_IN_FIRST_BYTE);
        if (in.flag()) {
            throw new MalformedException("the message is not a snapshot");
        }
        low |= in.bits(sequenceBits() - BITS_IN_FIRST_BYTE) << BITS_IN_FIRST_BYTE;
        sequence = Wrapping.expand(low, sequenceBits(), newestSequence);
        snapshot = Wrapping.expand(in.bits(snapshotBits()), snapshotBits(), brief ? newestSnapshot : expectedSnapshot);
        first = in.flag();
        hasPredicted = in.flag();
        morePredicted = hasPredicted && in.flag();
        part = hasPredicted && !first ? in.count(0, Limits.MAX_PARTS) + 1 : 0;
    }

    private int sequenceBits() {
        return brief ? BRIEF_SEQUENCE_BITS : Integer.SIZE;
    }

    private int snapshotBits() {
        return brief ? BRIEF_SNAPSHOT_BITS : Integer.SIZE;
    }
}
