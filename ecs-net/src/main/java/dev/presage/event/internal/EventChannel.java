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
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/**
 * One end of a session's events, ordered and exactly once. The reliable stream resends lost packets, but ends with its
 * connection, so events have numbers of their own and are kept until the peer acknowledges them.
 */
public final class EventChannel {
    public static final int MAX_QUEUED_EVENTS = 4096;
    public static final int MAX_QUEUED_BYTES = 256 * 1024;

    private static final int NUMBER_BITS = 32;
    private static final int MAX_MESSAGES_PER_FLUSH = 8;
    private static final long RESEND_NANOS = 1_000_000_000L;

    /** Takes events in order. */
    @FunctionalInterface
    public interface Inbox {
        /** Returns false to leave this event and those after it unacknowledged, so that they come again. */
        boolean accept(byte[] event);
    }

    private final ArrayDeque<byte[]> unsent = new ArrayDeque<>();
    private final ArrayDeque<byte[]> inFlight = new ArrayDeque<>();
    private int queuedBytes;
    private long firstUnacknowledged;
    private long expected;
    private boolean owesAcknowledgement;
    private long waitedNanos;

    /** Sets where both directions start counting. What is queued stays queued. */
    public void startAt(long firstNumber) {
        resendAll();
        firstUnacknowledged = firstNumber;
        expected = firstNumber;
    }

    /** Forgets the queue, and returns how many events it held. */
    public int clear() {
        int count = queued();
        unsent.clear();
        inFlight.clear();
        queuedBytes = 0;
        return count;
    }

    public int queued() {
        return unsent.size() + inFlight.size();
    }

    public boolean isHalfFull() {
        return queued() >= MAX_QUEUED_EVENTS / 2 || queuedBytes >= MAX_QUEUED_BYTES / 2;
    }

    public void enqueue(byte[] event) {
        if (queued() == MAX_QUEUED_EVENTS || queuedBytes + event.length > MAX_QUEUED_BYTES) {
            throw new EventOverflowException("This event was not sent: " + queued() + " earlier ones, of " + queuedBytes
                    + " bytes, are still unacknowledged. Send fewer, or try again later.");
        }
        unsent.add(event);
        queuedBytes += event.length;
    }

    /** Starts again from the first unacknowledged event, as on a new connection. */
    public void resendAll() {
        while (!inFlight.isEmpty()) {
            unsent.addFirst(inFlight.removeLast());
        }
        waitedNanos = 0;
    }

    public void flush(Connection connection, BitWriter out, long elapsedNanos, long rttNanos) {
        waitedNanos = inFlight.isEmpty() ? 0 : waitedNanos + elapsedNanos;
        if (waitedNanos > RESEND_NANOS + 2 * rttNanos) {
            resendAll();
        }
        for (int i = 0; i < MAX_MESSAGES_PER_FLUSH && (owesAcknowledgement || !unsent.isEmpty()); i++) {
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

    /** Reads what follows the first byte. */
    public void read(BitReader in, Inbox inbox) {
        long acknowledged = Wrapping.expand(in.bits(NUMBER_BITS), NUMBER_BITS, firstUnacknowledged);
        long number = Wrapping.expand(in.bits(NUMBER_BITS), NUMBER_BITS, expected);
        List<byte[]> events = new ArrayList<>();
        while (in.flag()) {
            events.add(in.block(EventCodec.MAX_EVENT_BYTES));
        }
        in.expectEnd();
        if (acknowledged > firstUnacknowledged + queued()) {
            throw new MalformedException("an event that was never sent is acknowledged");
        }
        for (; firstUnacknowledged < acknowledged; firstUnacknowledged++) {
            queuedBytes -= (inFlight.isEmpty() ? unsent : inFlight).remove().length;
            waitedNanos = 0;
        }
        owesAcknowledgement |= !events.isEmpty();
        for (byte[] event : events) {
            if (number++ == expected && inbox.accept(event)) {
                expected++;
            }
        }
    }

    private int write(BitWriter out) {
        Protocol.start(out, Protocol.EVENTS).bits(expected, NUMBER_BITS);
        out.bits(firstUnacknowledged + inFlight.size(), NUMBER_BITS);
        int framingBytes = 4;
        int count = 0;
        while (!unsent.isEmpty()
                && out.byteCount() + unsent.element().length + framingBytes <= Messages.MAX_PAYLOAD_BYTES) {
            out.flag(true);
            out.block(unsent.element());
            inFlight.add(unsent.remove());
            count++;
        }
        out.flag(false);
        return count;
    }
}
