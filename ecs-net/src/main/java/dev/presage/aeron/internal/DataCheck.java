package dev.presage.aeron.internal;

import static dev.presage.aeron.internal.AeronStream.TERM_BYTES;
import static io.aeron.logbuffer.FrameDescriptor.FRAME_ALIGNMENT;
import static io.aeron.protocol.DataHeaderFlyweight.BEGIN_AND_END_FLAGS;
import static io.aeron.protocol.DataHeaderFlyweight.HEADER_LENGTH;

import dev.presage.transport.internal.Delivery;
import io.aeron.protocol.DataHeaderFlyweight;
import io.aeron.protocol.HeaderFlyweight;
import java.util.BitSet;
import org.agrona.BitUtil;

/**
 * Checks the data frames of one incoming stream. Aeron copies them into its log unchecked, and later walks the lengths
 * that it finds there on the thread that serves every client. So each length must be true, and no datagram may overlap
 * another, which would turn payload into a header.
 */
final class DataCheck {
    private static final int MALFORMED = -1;

    private final AeronStream stream;
    private final Ticket ticket;
    private final DataHeaderFlyweight frame = new DataHeaderFlyweight();

    /** Which 32-byte slots of the last term's worth of positions have arrived, as a ring. */
    private final BitSet arrived;

    private long highestPosition;

    DataCheck(AeronStream stream, Ticket ticket) {
        this.stream = stream;
        this.ticket = ticket;
        this.arrived = new BitSet(stream.delivery == Delivery.RELIABLE ? TERM_BYTES / FRAME_ALIGNMENT : 0);
    }

    /** Judges a data datagram, and writes the time of arrival into each frame's reserved value. */
    FrameResult check(Datagram datagram, long nowNanos) {
        int termOffset = datagram.data.termOffset();
        if (termOffset < 0 || termOffset >= TERM_BYTES || termOffset % FRAME_ALIGNMENT != 0) {
            return FrameResult.REJECT;
        }
        int span = span(datagram, nowNanos);
        if (span == MALFORMED) {
            return FrameResult.REJECT;
        }
        if (stream.delivery == Delivery.UNRELIABLE) {
            // Its place in the stream does not matter, as it is given the next one.
            return span == 0 || datagram.type() == HeaderFlyweight.HDR_TYPE_PAD ? FrameResult.IGNORE : FrameResult.PASS;
        }
        long start = (long) (datagram.data.termId() - ticket.firstTermId()) * TERM_BYTES + termOffset;
        long end = start + span;
        if (start < 0 || end > highestPosition + stream.windowBytes() + Datagram.MAX_BYTES) {
            return FrameResult.REJECT;
        }
        if (start < highestPosition && !fillsGap(start, end)) {
            return FrameResult.IGNORE;
        }
        mark(highestPosition, start, false);
        mark(start, end, true);
        highestPosition = Math.max(highestPosition, end);
        return FrameResult.PASS;
    }

    /** How much of the log the datagram's frames take: 0 for a heartbeat. */
    private int span(Datagram datagram, long nowNanos) {
        int length = datagram.length();
        if (length % FRAME_ALIGNMENT != 0) {
            return MALFORMED;
        }
        int termOffset = datagram.data.termOffset();
        int at = 0;
        while (at < length) {
            frame.wrap(datagram.data, at, HEADER_LENGTH);
            if (!continues(datagram.data, termOffset + at)) {
                return MALFORMED;
            }
            int frameLength = frame.frameLength();
            int roomInTerm = TERM_BYTES - termOffset - at;
            if (frame.headerType() == HeaderFlyweight.HDR_TYPE_PAD) {
                boolean endsTerm = at + HEADER_LENGTH == length
                        && frameLength == roomInTerm
                        && frameLength >= HEADER_LENGTH
                        && frameLength <= Datagram.MAX_BYTES;
                return endsTerm ? at + frameLength : MALFORMED;
            }
            if (frame.headerType() != HeaderFlyweight.HDR_TYPE_DATA) {
                return MALFORMED;
            }
            if (frameLength == 0 && length == HEADER_LENGTH) {
                return 0;
            }
            if (frameLength < HEADER_LENGTH || frameLength > Math.min(length - at, roomInTerm)) {
                return MALFORMED;
            }
            frame.reservedValue(nowNanos);
            at += BitUtil.align(frameLength, FRAME_ALIGNMENT);
        }
        return at;
    }

    private boolean continues(DataHeaderFlyweight first, int termOffset) {
        return frame.version() == HeaderFlyweight.CURRENT_VERSION
                && frame.flags() == BEGIN_AND_END_FLAGS
                && frame.sessionId() == ticket.sessionId()
                && frame.streamId() == stream.id()
                && frame.termId() == first.termId()
                && frame.termOffset() == termOffset;
    }

    private boolean fillsGap(long start, long end) {
        if (start == end || start < highestPosition - TERM_BYTES) {
            return false;
        }
        for (long position = start; position < Math.min(end, highestPosition); position += FRAME_ALIGNMENT) {
            if (arrived.get(slot(position))) {
                return false;
            }
        }
        return true;
    }

    private void mark(long start, long end, boolean hasArrived) {
        for (long position = start; position < end; position += FRAME_ALIGNMENT) {
            arrived.set(slot(position), hasArrived);
        }
    }

    private int slot(long position) {
        return (int) (position % TERM_BYTES) / FRAME_ALIGNMENT;
    }
}
