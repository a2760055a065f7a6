package dev.presage.aeron.internal;

import static io.aeron.logbuffer.FrameDescriptor.FRAME_ALIGNMENT;
import static io.aeron.protocol.DataHeaderFlyweight.HEADER_LENGTH;

import dev.presage.transport.internal.Delivery;
import io.aeron.Image;
import io.aeron.logbuffer.FragmentHandler;
import io.aeron.protocol.DataHeaderFlyweight;
import io.aeron.protocol.HeaderFlyweight;
import org.agrona.BitUtil;

/** A stream that this end receives. The network thread writes its log, and the world's thread reads it. */
final class IncomingStream {
    final AeronStream stream;
    final Image image;
    final LogPages pages;

    private final int firstTermId;
    private final DataHeaderFlyweight frame = new DataHeaderFlyweight();
    private final Endpoints endpoints;
    private final NetworkThread network;

    /** The end of the newest frame. While the reader has got that far, it need not touch the log. */
    private volatile long arrivedPosition;

    private long readPosition;

    IncomingStream(AeronStream stream, Image image, LogPages pages, Endpoints endpoints, NetworkThread network) {
        this.stream = stream;
        this.image = image;
        this.pages = pages;
        this.endpoints = endpoints;
        this.network = network;
        firstTermId = image.initialTermId();
    }

    /** Asked before reliable data is checked, since data that has passed is not taken a second time. */
    boolean hasRoomFor(Datagram datagram) {
        return pages.reach(positionOf(datagram) + datagram.length());
    }

    /** Gives Aeron data that has been checked. Returns false if the log has no room for it. */
    boolean add(Datagram datagram) {
        if (stream.delivery == Delivery.UNRELIABLE) {
            return append(datagram);
        }
        long start = positionOf(datagram);
        long end = start + (datagram.header.frameLength() == 0 ? 0 : datagram.length());
        endpoints.hand(datagram);
        if (start != arrivedPosition || isFilling(end)) {
            network.hurry();
        }
        arrivedPosition = Math.max(arrivedPosition, end);
        return true;
    }

    boolean hasUnread() {
        return readPosition < arrivedPosition;
    }

    /** Moves past the next message, or past padding at the end of a term. Returns false at a gap or at the end. */
    boolean read(FragmentHandler handler) {
        long former = readPosition;
        image.poll(handler, 1);
        readPosition = image.position();
        return readPosition != former;
    }

    private long positionOf(Datagram datagram) {
        return (long) (datagram.data.termId() - firstTermId) * AeronStream.TERM_BYTES + datagram.data.termOffset();
    }

    /**
     * Renumbers unreliable frames in the order of their arrival. Aeron would pad over the place of one that is late and
     * then drop it, which under jitter costs most of a snapshot of several datagrams.
     */
    private boolean append(Datagram datagram) {
        int length = lengthOfMessages(datagram);
        long next = arrivedPosition;
        int restOfTerm = stream.receiverTermBytes - termOffsetOf(next);
        long start = length > restOfTerm ? next + restOfTerm : next;
        long end = start + length;
        if (isFilling(end)) {
            network.hurry();
        }
        if (end > endpoints.reportedPosition(stream.delivery) + stream.windowBytes() || !pages.reach(end)) {
            return false;
        }
        if (start != next) {
            Datagram padding = network.driver().scratch().asPadding(datagram.data, restOfTerm);
            place(padding.data, next);
            endpoints.hand(padding);
        }
        for (int at = 0; at < length; at += BitUtil.align(frame.frameLength(), FRAME_ALIGNMENT)) {
            frame.wrap(datagram.data, at, HEADER_LENGTH);
            place(frame, start + at);
        }
        datagram.bytes.limit(length);
        endpoints.hand(datagram);
        arrivedPosition = end;
        return true;
    }

    /** Leaves out the padding that ended the sender's term. */
    private int lengthOfMessages(Datagram datagram) {
        int at = 0;
        while (at < datagram.length()) {
            frame.wrap(datagram.data, at, HEADER_LENGTH);
            if (frame.headerType() == HeaderFlyweight.HDR_TYPE_PAD) {
                break;
            }
            at += BitUtil.align(frame.frameLength(), FRAME_ALIGNMENT);
        }
        return at;
    }

    /** The window moves only in the driver's duty cycle. */
    private boolean isFilling(long position) {
        return position - endpoints.reportedPosition(stream.delivery) > stream.windowBytes() / 2;
    }

    private void place(DataHeaderFlyweight header, long position) {
        header.termId(firstTermId + (int) (position / stream.receiverTermBytes)).termOffset(termOffsetOf(position));
    }

    private int termOffsetOf(long position) {
        return (int) position & (stream.receiverTermBytes - 1);
    }
}
