package dev.presage.replication.decoding.internal;

import dev.presage.replication.format.internal.Limits;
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
    /** For each recent acknowledgement with news, the oldest datagram that it had to speak of. */
    private final long[] oldestNews = new long[REPEATS];

    private long newest;
    private long count;

    private int batch;
    private boolean news;

    ReceivedDatagrams(long firstSequence) {
        this.firstSequence = firstSequence;
        newest = firstSequence - 1;

        Arrays.fill(seen, newest);
        Arrays.fill(oldestNews, firstSequence);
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
        if (!news) {
            batch = (batch + 1) % REPEATS;
            oldestNews[batch] = newest + 1;
        }
        oldestNews[batch] = Math.min(oldestNews[batch], sequence);
        newest = Math.max(newest, sequence);
        count++;
        news = true;
    }

    void write(BitWriter out) {
        news = false;
        out.bits(newest, Byte.SIZE - 1);
        out.flag(false);
        out.bits(newest >> (Byte.SIZE - 1), Limits.ACK_SEQUENCE_BITS - (Byte.SIZE - 1));
        out.flag(count > 0);
        if (count == 0) {
            return;
        }
        long reportFrom = newest;
        for (long sequence : oldestNews) {
            reportFrom = Math.min(reportFrom, sequence);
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
