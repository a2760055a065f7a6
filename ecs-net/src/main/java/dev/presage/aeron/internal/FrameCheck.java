package dev.presage.aeron.internal;

import dev.presage.transport.internal.Delivery;
import dev.presage.transport.internal.RateLimit;
import io.aeron.logbuffer.FrameDescriptor;
import io.aeron.protocol.NakFlyweight;
import io.aeron.protocol.SetupFlyweight;
import io.aeron.protocol.StatusMessageFlyweight;
import java.util.List;

/** Lets through only the frames that the other end of one connection has reason to send. */
final class FrameCheck {
    /** A request to resend can be answered with a thousand times its size. */
    private final RateLimit naks = new RateLimit(50, 100);

    private final Ticket ticket;
    private final List<AeronStream> incoming;
    private final List<DataCheck> dataChecks;

    FrameCheck(Ticket ticket, List<AeronStream> incoming) {
        this.ticket = ticket;
        this.incoming = incoming;
        this.dataChecks =
                incoming.stream().map(stream -> new DataCheck(stream, ticket)).toList();
    }

    /** @param sentPosition how far the outgoing reliable stream has got */
    FrameResult check(Datagram datagram, long sentPosition, long nowNanos) {
        if (!datagram.hasSession() || datagram.sessionId() != ticket.sessionId()) {
            return FrameResult.REJECT;
        }
        boolean feedback = datagram.isStatus() || datagram.isNak();
        AeronStream stream = AeronStream.withId(feedback ? datagram.status.streamId() : datagram.data.streamId());
        if (stream == null || incoming.contains(stream) == feedback) {
            return FrameResult.REJECT;
        }
        if (datagram.isData()) {
            return dataChecks.get(stream.delivery.ordinal()).check(datagram, nowNanos);
        }
        if (datagram.isSetup()) {
            // The stream was set up from the ticket, so no peer gets to choose a term length.
            return isExpected(datagram.setup, stream) ? FrameResult.IGNORE : FrameResult.REJECT;
        }
        if (datagram.isStatus()) {
            return check(datagram.status, stream, sentPosition);
        }
        return check(datagram.nak, stream, sentPosition, nowNanos);
    }

    private boolean isExpected(SetupFlyweight setup, AeronStream stream) {
        return setup.initialTermId() == ticket.firstTermId()
                && setup.termLength() == stream.receiverTermBytes
                && setup.mtuLength() == Datagram.MAX_BYTES;
    }

    private FrameResult check(StatusMessageFlyweight status, AeronStream stream, long sentPosition) {
        if (status.flags() == 0 && stream.delivery == Delivery.UNRELIABLE) {
            // Clients of older protocols send these until they are refused.
            return FrameResult.IGNORE;
        }
        if (status.flags() != 0
                || status.receiverWindowLength() != stream.windowBytes()
                || !wasSent(status.consumptionTermId(), status.consumptionTermOffset(), sentPosition)) {
            return FrameResult.REJECT;
        }
        status.receiverId(0); // Aeron keeps an entry for each id that it sees.
        return FrameResult.PASS;
    }

    private FrameResult check(NakFlyweight nak, AeronStream stream, long sentPosition, long nowNanos) {
        if (stream.delivery != Delivery.RELIABLE
                || nak.length() <= 0
                || nak.length() > AeronStream.TERM_BYTES
                || !wasSent(nak.termId(), nak.termOffset(), sentPosition)) {
            return FrameResult.REJECT;
        }
        return naks.allows(nowNanos) ? FrameResult.PASS : FrameResult.IGNORE;
    }

    private boolean wasSent(int termId, int termOffset, long sentPosition) {
        long position = (long) (termId - ticket.firstTermId()) * AeronStream.TERM_BYTES + termOffset;
        return termOffset >= 0
                && termOffset < AeronStream.TERM_BYTES
                && termOffset % FrameDescriptor.FRAME_ALIGNMENT == 0
                && position >= 0
                && position <= sentPosition;
    }
}
