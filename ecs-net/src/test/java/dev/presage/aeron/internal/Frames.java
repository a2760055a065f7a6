package dev.presage.aeron.internal;

import dev.presage.transport.internal.Inbox;
import io.aeron.protocol.DataHeaderFlyweight;
import io.aeron.protocol.HeaderFlyweight;
import io.aeron.protocol.NakFlyweight;
import java.util.List;

/** Writes the frames that Aeron would, for tests to send as they are or spoil. */
final class Frames {
    private Frames() {}

    static Datagram data(Ticket ticket, AeronStream stream, int position, byte[] message) {
        int frameLength = DataHeaderFlyweight.HEADER_LENGTH + message.length;
        Datagram datagram = new Datagram();
        datagram.bytes.limit((frameLength + 31) / 32 * 32).put(DataHeaderFlyweight.HEADER_LENGTH, message);
        datagram.data
                .sessionId(ticket.sessionId())
                .streamId(stream.id())
                .termId(ticket.firstTermId() + position / AeronStream.TERM_BYTES)
                .termOffset(position % AeronStream.TERM_BYTES)
                .flags(DataHeaderFlyweight.BEGIN_AND_END_FLAGS)
                .headerType(HeaderFlyweight.HDR_TYPE_DATA)
                .frameLength(frameLength);
        return datagram;
    }

    static Datagram heartbeat(Ticket ticket, AeronStream stream, int position) {
        Datagram datagram = data(ticket, stream, position, new byte[0]);
        datagram.header.frameLength(0);
        return datagram;
    }

    static Datagram nak(Ticket ticket, AeronStream stream) {
        Datagram datagram = new Datagram();
        datagram.bytes.limit(NakFlyweight.HEADER_LENGTH);
        datagram.nak
                .sessionId(ticket.sessionId())
                .streamId(stream.id())
                .termId(ticket.firstTermId())
                .length(64)
                .headerType(HeaderFlyweight.HDR_TYPE_NAK)
                .frameLength(NakFlyweight.HEADER_LENGTH);
        return datagram;
    }

    /** One of each kind that a client sends. */
    static List<Datagram> fromClient(Ticket ticket) {
        return List.of(
                new Datagram().asSetup(ticket, AeronStream.UP_RELIABLE),
                data(ticket, AeronStream.UP_RELIABLE, 128, Inbox.numbered(1, 90)),
                data(ticket, AeronStream.UP_RELIABLE, 0, Inbox.numbered(0, 90)),
                data(ticket, AeronStream.UP_UNRELIABLE, 64, Inbox.numbered(2, 8)),
                heartbeat(ticket, AeronStream.UP_UNRELIABLE, 256),
                new Datagram().asFirstStatus(ticket, AeronStream.DOWN_UNRELIABLE),
                nak(ticket, AeronStream.DOWN_RELIABLE));
    }

    static byte[] bytesOf(Datagram datagram) {
        byte[] bytes = new byte[datagram.length()];
        datagram.bytes.get(0, bytes);
        return bytes;
    }
}
