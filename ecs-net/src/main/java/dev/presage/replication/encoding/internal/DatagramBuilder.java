package dev.presage.replication.encoding.internal;

import dev.presage.replication.format.internal.AckHistory;
import dev.presage.replication.format.internal.Header;
import dev.presage.replication.format.internal.RunCode;
import dev.presage.transport.internal.Messages;
import dev.presage.wire.internal.BitWriter;
import org.agrona.collections.IntArrayList;

/** Gathers one datagram. The directories precede the entries but are finished after them, so they grow apart. */
final class DatagramBuilder {
    /** Room for the header, the open run, the runs that one more entry can start, and the ends of both sections. */
    private static final int RESERVED_BITS = 440;

    static final int CAPACITY_BITS = Messages.MAX_PAYLOAD_BYTES * Byte.SIZE - RESERVED_BITS;

    final Header header = new Header();
    final BitWriter preamble = new BitWriter(Long.BYTES);
    final BitWriter patches = new BitWriter(Messages.MAX_PAYLOAD_BYTES);
    final BitWriter entries = new BitWriter(2 * Messages.MAX_PAYLOAD_BYTES);

    /** The first slot and the end of each stretch of slots that the datagram covers. */
    final IntArrayList covered = new IntArrayList();

    /** The last network id in the datagram, which the next is coded against. */
    int lastNetworkId;

    private final BitWriter directory = new BitWriter(Messages.MAX_PAYLOAD_BYTES);
    private final BitWriter datagram = new BitWriter(Messages.MAX_PAYLOAD_BYTES);
    private final RunCode code = new RunCode();
    private final boolean hasBlobs;
    private int runKind;
    private int runStart;
    private int runEnd;
    private long runKey;
    private long namedKey;

    DatagramBuilder(boolean hasBlobs) {
        this.hasBlobs = hasBlobs;
    }

    void begin(boolean hasPredicted) {
        patches.clear();
        header.hasPredicted = hasPredicted;
        entries.clear();
        directory.clear();
        covered.clear();
        lastNetworkId = 0;
        namedKey = AckHistory.NONE;
        beginSection();
    }

    /** How many bits {@link #entries} may hold in all. */
    int roomForEntries() {
        return CAPACITY_BITS - preamble.bitCount() - patches.bitCount() - directory.bitCount();
    }

    boolean isIn(int kind) {
        return runKind == kind;
    }

    /** Lists the slots before {@code end} as it did the last one. */
    void extendRun(int end) {
        runEnd = end;
    }

    boolean isEmpty() {
        return runEnd == 0 && covered.isEmpty();
    }

    int bodyBits() {
        return patches.bitCount() + directory.bitCount() + entries.bitCount();
    }

    /** Lists a slot, whose entry has been written. Slots ascend within a section. */
    void add(int slot, int kind, long key) {
        if (slot != runEnd || kind != runKind || key != runKey) {
            closeRun();
            if (slot > runEnd) {
                code.write(directory, RunCode.SKIPPED, slot - runEnd);
            }
            runKind = kind;
            runKey = key;
            runStart = slot;
        }
        runEnd = slot + 1;
    }

    void endSection() {
        closeRun();
        code.write(directory, RunCode.END, 0);
        beginSection();
    }

    /** Joins the parts, after the last section has ended. */
    BitWriter finish() {
        header.write(datagram.clear());
        datagram.append(preamble, 0, preamble.bitCount());
        if (hasBlobs) {
            datagram.append(patches, 0, patches.bitCount());
            datagram.flag(false);
        }
        datagram.append(directory, 0, directory.bitCount());
        datagram.append(entries, 0, entries.bitCount());
        return datagram;
    }

    private void beginSection() {
        code.reset();
        runKind = RunCode.SKIPPED;
        runStart = 0;
        runEnd = 0;
    }

    private void closeRun() {
        if (runEnd == runStart) {
            return;
        }
        if (runKind == RunCode.DELTA && runKey != namedKey) {
            code.write(directory, RunCode.REBASED, runEnd - runStart);
            AckHistory.write(directory, runKey);
            namedKey = runKey;
        } else {
            code.write(directory, runKind, runEnd - runStart);
        }
        int last = covered.size() - 1;
        if (last > 0 && covered.getInt(last) == runStart) {
            covered.setInt(last, runEnd);
        } else {
            covered.addInt(runStart);
            covered.addInt(runEnd);
        }
    }
}
