package dev.presage.event.internal;

import dev.presage.connection.internal.Protocol;
import dev.presage.game.EventOverflowException;
import dev.presage.transport.internal.Connection;
import dev.presage.transport.internal.Delivery;
import dev.presage.transport.internal.Messages;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import dev.presage.wire.internal.MalformedException;
import dev.presage.wire.internal.Wrapping;
import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One end of a session's events, ordered and exactly once. The reliable stream resends lost packets, but ends with its
 * connection, so events travel as numbered fragments, which are kept until the peer acknowledges them.
 */
public final class EventChannel {
    public static final int MAX_QUEUED_EVENTS = 4096;
    public static final int MAX_QUEUED_BYTES = 256 * 1024;
    public static final int NUMBER_BITS = 32;

    private static final int MAX_FRAGMENT_BYTES = 1100;
    private static final int MAX_MESSAGES_PER_FLUSH = 8;
    private static final long RESEND_NANOS = 1_000_000_000L;

    /** Enough to tell apart all the fragments that a queue holds. */
    private static final int BRIEF_NUMBER_BITS = 16;

    private static final int BRIEF_REPEATS = 8;

    /** How long an acknowledgement waits for an input packet to take it along. */
    private static final long RIDE_WAIT_NANOS = 100_000_000L;

    /** Takes events in order. */
    @FunctionalInterface
    public interface Inbox {
        /** Returns false to leave this event and those after it unacknowledged, so that they come again. */
        boolean accept(byte[] event);
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Fragment(byte[] bytes, boolean last) {}

    private final ArrayDeque<Fragment> unsent = new ArrayDeque<>();
    private final ArrayDeque<Fragment> inFlight = new ArrayDeque<>();
    private @Nullable ByteArrayOutputStream partial;
    private int queuedEvents;
    private int queuedBytes;
    private long firstUnacknowledged;
    private long expected;
    private boolean owesAcknowledgement;
    private long waitedNanos;
    private int briefRepeats;
    private long sinceBriefNanos = RIDE_WAIT_NANOS;

    /** Sets where both directions start counting. What is queued stays queued. */
    public void startAt(long firstNumber) {
        resendAll();
        firstUnacknowledged = firstNumber;
        expected = firstNumber;
        partial = null;
    }

    /** Forgets the queue, and returns how many events it held. */
    public int clear() {
        int count = queuedEvents;
        unsent.clear();
        inFlight.clear();
        partial = null;
        queuedEvents = 0;
        queuedBytes = 0;
        return count;
    }

    /** How many events are unacknowledged. */
    public int queued() {
        return queuedEvents;
    }

    public boolean isHalfFull() {
        return queuedEvents >= MAX_QUEUED_EVENTS / 2 || queuedBytes >= MAX_QUEUED_BYTES / 2;
    }

    /** The number after that of the last fragment queued. */
    public long end() {
        return firstUnacknowledged + inFlight.size() + unsent.size();
    }

    public boolean isAcknowledgedBefore(long number) {
        return firstUnacknowledged >= number;
    }

    /** Whether all has been taken that the peer had queued when its {@link #end} had these low bits. */
    public boolean hasReceivedBefore(int end) {
        return Wrapping.expand(end, NUMBER_BITS, expected) <= expected;
    }

    public void enqueue(byte[] event) {
        reserve(event.length);
        enqueueReserved(event, event.length);
    }

    /** Makes room for an event that is queued later, or throws {@link EventOverflowException}. */
    void reserve(int bytes) {
        if (queuedEvents == MAX_QUEUED_EVENTS || queuedBytes + bytes > MAX_QUEUED_BYTES) {
            throw new EventOverflowException("This event was not sent: " + queuedEvents + " earlier ones, of "
                    + queuedBytes + " bytes, are still unacknowledged. Send fewer, or try again later.");
        }
        queuedEvents++;
        queuedBytes += bytes;
    }

    void enqueueReserved(byte[] event, int reservedBytes) {
        queuedBytes += event.length - reservedBytes;
        int from = 0;
        for (; event.length - from > MAX_FRAGMENT_BYTES; from += MAX_FRAGMENT_BYTES) {
            unsent.add(new Fragment(Arrays.copyOfRange(event, from, from + MAX_FRAGMENT_BYTES), false));
        }
        unsent.add(new Fragment(from == 0 ? event : Arrays.copyOfRange(event, from, event.length), true));
    }

    /** Starts again from the first unacknowledged fragment, as on a new connection. */
    public void resendAll() {
        while (!inFlight.isEmpty()) {
            unsent.addFirst(inFlight.removeLast());
        }
        waitedNanos = 0;
    }

    /** Sends one frame's share. */
    public void flush(Connection connection, BitWriter out, long elapsedNanos, long rttNanos) {
        waitedNanos = inFlight.isEmpty() ? 0 : waitedNanos + elapsedNanos;
        if (waitedNanos > RESEND_NANOS + 2 * rttNanos) {
            resendAll();
        }
        sinceBriefNanos = Math.min(RIDE_WAIT_NANOS, sinceBriefNanos + elapsedNanos);
        if (!unsent.isEmpty() || sinceBriefNanos == RIDE_WAIT_NANOS) {
            send(connection, out, MAX_MESSAGES_PER_FLUSH);
        }
    }

    /** Sends all that the connection will take, since there may be no further frame. */
    public void flushAll(Connection connection, BitWriter out) {
        send(connection, out, Integer.MAX_VALUE);
    }

    private void send(Connection connection, BitWriter out, int mostMessages) {
        for (int i = 0; i < mostMessages && (owesAcknowledgement || !unsent.isEmpty()); i++) {
            int count = write(out);
            if (!Protocol.send(connection, Delivery.RELIABLE, out)) {
                for (; count > 0; count--) {
                    unsent.addFirst(inFlight.removeLast());
                }
                return;
            }
            owesAcknowledgement = false;
        }
    }

    /** Acknowledges inside an input packet, which saves a reliable message and the heartbeats that would follow it. */
    public void writeBriefAcknowledgement(BitWriter out) {
        sinceBriefNanos = 0;
        briefRepeats = owesAcknowledgement ? BRIEF_REPEATS : Math.max(0, briefRepeats - 1);
        owesAcknowledgement = false;
        out.flag(briefRepeats > 0);
        if (briefRepeats > 0) {
            out.bits(expected, BRIEF_NUMBER_BITS);
        }
    }

    public void readBriefAcknowledgement(BitReader in) {
        if (in.flag()) {
            acknowledgeBefore(Wrapping.expand(in.bits(BRIEF_NUMBER_BITS), BRIEF_NUMBER_BITS, firstUnacknowledged));
        }
    }

    /** Reads what follows the first byte. */
    public void read(BitReader in, Inbox inbox) {
        long acknowledged = Wrapping.expand(in.bits(NUMBER_BITS), NUMBER_BITS, firstUnacknowledged);
        long number = Wrapping.expand(in.bits(NUMBER_BITS), NUMBER_BITS, expected);
        List<Fragment> fragments = new ArrayList<>();
        while (in.flag()) {
            fragments.add(new Fragment(in.block(MAX_FRAGMENT_BYTES), in.flag()));
        }
        in.expectEnd();
        acknowledgeBefore(acknowledged);
        owesAcknowledgement |= !fragments.isEmpty();
        for (Fragment fragment : fragments) {
            if (number++ == expected && take(fragment, inbox)) {
                expected++;
            }
        }
    }

    private void acknowledgeBefore(long acknowledged) {
        if (acknowledged > end()) {
            throw new MalformedException("an event that was never sent is acknowledged");
        }
        for (; firstUnacknowledged < acknowledged; firstUnacknowledged++) {
            Fragment done = (inFlight.isEmpty() ? unsent : inFlight).remove();
            queuedBytes -= done.bytes.length;
            queuedEvents -= done.last ? 1 : 0;
            waitedNanos = 0;
        }
    }

    private boolean take(Fragment fragment, Inbox inbox) {
        if (partial == null && fragment.last) {
            return inbox.accept(fragment.bytes);
        }
        partial = partial == null ? new ByteArrayOutputStream() : partial;
        int length = partial.size() + fragment.bytes.length;
        if (length > MAX_QUEUED_BYTES + MAX_FRAGMENT_BYTES) {
            throw new MalformedException("an event is longer than any queue holds");
        }
        if (!fragment.last) {
            partial.writeBytes(fragment.bytes);
            return true;
        }
        byte[] event = Arrays.copyOf(partial.toByteArray(), length);
        System.arraycopy(fragment.bytes, 0, event, partial.size(), fragment.bytes.length);
        boolean accepted = inbox.accept(event);
        partial = accepted ? null : partial;
        return accepted;
    }

    private int write(BitWriter out) {
        Protocol.start(out, Protocol.EVENTS).bits(expected, NUMBER_BITS);
        out.bits(firstUnacknowledged + inFlight.size(), NUMBER_BITS);
        int framingBytes = 4;
        int count = 0;
        while (!unsent.isEmpty()
                && out.byteCount() + unsent.element().bytes.length + framingBytes <= Messages.MAX_PAYLOAD_BYTES) {
            out.flag(true);
            out.block(unsent.element().bytes);
            out.flag(unsent.element().last);
            inFlight.add(unsent.remove());
            count++;
        }
        out.flag(false);
        return count;
    }
}
