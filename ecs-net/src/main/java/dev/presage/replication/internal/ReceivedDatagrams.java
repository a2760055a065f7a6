package dev.presage.replication.internal;

import dev.presage.wire.internal.BitWriter;
import java.util.Arrays;

/** Which datagrams a client has decoded, and the writing of its acknowledgements. */
final class ReceivedDatagrams {
    private static final int REMEMBERED = 1024;

    /** A datagram is reported in this many acknowledgements with news, so that losing some of them costs nothing. */
    private static final int REPEATS = 4;

    private static final int MIN_SPAN = 7;

    private final long firstSequence;
    private final long[] seen = new long[REMEMBERED];
    private final long[] formerNewest = new long[REPEATS];
    private long newest;
    private long count;
    private long reportFrom;
    private int nextFormer;
    private boolean news;

    ReceivedDatagrams(long firstSequence) {
        this.firstSequence = firstSequence;
        newest = firstSequence - 1;
        reportFrom = firstSequence;
        Arrays.fill(seen, newest);
        Arrays.fill(formerNewest, newest);
    }

    long newest() {
        return newest;
    }

    long count() {
        return count;
    }

    long expected() {
        return newest + 1 - firstSequence;
    }

    boolean hasNews() {
        return news;
    }

    boolean isFresh(long sequence) {
        return sequence >= firstSequence && sequence > newest - REMEMBERED && !has(sequence);
    }

    void add(long sequence) {
        seen[(int) sequence & (REMEMBERED - 1)] = sequence;
        newest = Math.max(newest, sequence);
        count++;
        news = true;
    }

    void write(BitWriter out) {
        if (news) {
            news = false;
            reportFrom = formerNewest[nextFormer] + 1;
            formerNewest[nextFormer] = newest;
            nextFormer = (nextFormer + 1) % REPEATS;
        }
        out.bits(newest, Byte.SIZE - 1);
        out.flag(false);
        out.bits(newest >> (Byte.SIZE - 1), Limits.ACK_SEQUENCE_BITS - (Byte.SIZE - 1));
        out.flag(count > 0);
        if (count == 0) {
            return;
        }
        int span = (int) Math.min(
                Math.max(MIN_SPAN, newest - reportFrom), Math.min(Limits.MAX_ACK_SPAN, newest - firstSequence));
        boolean all = true;
        for (int back = 1; back <= span; back++) {
            all &= has(newest - back);
        }
        out.unsigned(span, 3);
        out.flag(all);
        for (int back = 1; back <= span && !all; back++) {
            out.flag(has(newest - back));
        }
    }

    private boolean has(long sequence) {
        return seen[(int) sequence & (REMEMBERED - 1)] == sequence;
    }
}
