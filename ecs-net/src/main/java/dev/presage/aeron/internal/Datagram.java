package dev.presage.aeron.internal;

import dev.presage.transport.internal.Delivery;
import dev.presage.transport.internal.Messages;
import io.aeron.logbuffer.FrameDescriptor;
import io.aeron.protocol.DataHeaderFlyweight;
import io.aeron.protocol.HeaderFlyweight;
import io.aeron.protocol.NakFlyweight;
import io.aeron.protocol.SetupFlyweight;
import io.aeron.protocol.StatusMessageFlyweight;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;

/**
 * A reusable datagram, with a view of it as each kind of frame that we use. Besides Aeron's own there are three, in its
 * extension type: a client's request, and the ticket or refusal that answers it.
 * They are the same size, so nothing is amplified.
 */
final class Datagram {
    static final int MAX_BYTES = Messages.MAX_WIRE_BYTES + DataHeaderFlyweight.HEADER_LENGTH;

    private static final int OPENING_BYTES = 24;
    private static final int NONCE_OFFSET = 8;
    private static final int TICKET_OFFSET = 16;
    private static final short TICKET_REQUEST_FLAG = 0x80;
    private static final short TICKET_FLAG = 0x40;
    private static final short REFUSAL_FLAG = 0x20;

    /** Has room to spare, so that a datagram that is too long is seen to be. */
    final ByteBuffer bytes = ByteBuffer.allocateDirect(2048).order(ByteOrder.LITTLE_ENDIAN);

    final HeaderFlyweight header = new HeaderFlyweight(bytes);
    final DataHeaderFlyweight data = new DataHeaderFlyweight(bytes);
    final SetupFlyweight setup = new SetupFlyweight(bytes);
    final StatusMessageFlyweight status = new StatusMessageFlyweight(bytes);
    final NakFlyweight nak = new NakFlyweight(bytes);

    /** Whether these bytes are more than a heartbeat, feedback or a request for a ticket. */
    static boolean holdsMessage(ByteBuffer datagram) {
        return datagram.remaining() > DataHeaderFlyweight.HEADER_LENGTH
                && datagram.get(datagram.position() + HeaderFlyweight.TYPE_FIELD_OFFSET)
                        == HeaderFlyweight.HDR_TYPE_DATA;
    }

    int length() {
        return bytes.limit();
    }

    /** Aeron's frame type, or -1 if this is no frame. */
    int type() {
        boolean framed = length() >= HeaderFlyweight.MIN_HEADER_LENGTH
                && length() <= MAX_BYTES
                && header.version() == HeaderFlyweight.CURRENT_VERSION;
        return framed ? header.headerType() : -1;
    }

    /** Whether this is one frame of exactly this type and length. */
    boolean is(int type, int length) {
        return type() == type && length() == length && header.frameLength() == length;
    }

    boolean isData() {
        return (type() == HeaderFlyweight.HDR_TYPE_DATA || type() == HeaderFlyweight.HDR_TYPE_PAD)
                && length() >= DataHeaderFlyweight.HEADER_LENGTH;
    }

    boolean isSetup() {
        return is(HeaderFlyweight.HDR_TYPE_SETUP, SetupFlyweight.HEADER_LENGTH);
    }

    boolean isStatus() {
        return is(HeaderFlyweight.HDR_TYPE_SM, StatusMessageFlyweight.HEADER_LENGTH);
    }

    boolean isNak() {
        return is(HeaderFlyweight.HDR_TYPE_NAK, NakFlyweight.HEADER_LENGTH);
    }

    boolean isTicketRequest() {
        return is(HeaderFlyweight.HDR_TYPE_EXT, OPENING_BYTES) && header.flags() == TICKET_REQUEST_FLAG;
    }

    boolean isTicket() {
        return is(HeaderFlyweight.HDR_TYPE_EXT, OPENING_BYTES) && header.flags() == TICKET_FLAG;
    }

    boolean isRefusal() {
        return is(HeaderFlyweight.HDR_TYPE_EXT, OPENING_BYTES) && header.flags() == REFUSAL_FLAG;
    }

    /** The reason in a refusal. */
    Shortage shortage() {
        return bytes.get(TICKET_OFFSET) == 0 ? Shortage.FULL : Shortage.DELETED;
    }

    /** The IPv4 loopback address that a ticket request says it was sent to, or else 0.0.0.0. */
    InetAddress calledAddress() throws UnknownHostException {
        byte[] address = new byte[Integer.BYTES];
        bytes.get(TICKET_OFFSET, address);
        return InetAddress.getByAddress(address);
    }

    boolean isUnreliableData() {
        AeronStream stream = isData() ? AeronStream.withId(data.streamId()) : null;
        return stream != null && stream.delivery == Delivery.UNRELIABLE;
    }

    /** Whether this is a frame of an Aeron stream, which has a {@link #sessionId()}. */
    boolean hasSession() {
        return isData() || isSetup() || isStatus() || isNak();
    }

    int sessionId() {
        return isStatus() || isNak() ? status.sessionId() : data.sessionId();
    }

    long nonce() {
        return bytes.getLong(NONCE_OFFSET);
    }

    /** The ticket that this datagram hands out or, being in a stream's first term, bears. */
    @Nullable
    Ticket ticket() {
        if (isTicket()) {
            return new Ticket(bytes.getInt(TICKET_OFFSET), bytes.getInt(TICKET_OFFSET + Integer.BYTES));
        }
        if (isSetup()) {
            return new Ticket(setup.sessionId(), setup.initialTermId());
        }
        if (isStatus()) {
            return new Ticket(status.sessionId(), status.consumptionTermId());
        }
        return isData() ? new Ticket(data.sessionId(), data.termId()) : null;
    }

    Datagram copyOf(byte[] source, int length) {
        bytes.clear().put(source, 0, length).flip();
        return this;
    }

    /** Puts back the padding that the sender left off the last frame, and returns whether there was any. */
    boolean restorePadding() {
        int length = length();
        int padded = BitUtil.align(length, FrameDescriptor.FRAME_ALIGNMENT);
        bytes.limit(padded);
        header.setMemory(length, padded - length, (byte) 0);
        return padded != length;
    }

    /** The frame that fills the rest of a term. The caller says where it lies. */
    Datagram asPadding(DataHeaderFlyweight beside, int paddingBytes) {
        begin(HeaderFlyweight.HDR_TYPE_PAD, DataHeaderFlyweight.HEADER_LENGTH, DataHeaderFlyweight.BEGIN_AND_END_FLAGS);
        data.sessionId(beside.sessionId()).streamId(beside.streamId()).frameLength(paddingBytes);
        return this;
    }

    Datagram asTicketRequest(long nonce) {
        begin(HeaderFlyweight.HDR_TYPE_EXT, OPENING_BYTES, TICKET_REQUEST_FLAG);
        bytes.putLong(NONCE_OFFSET, nonce);
        return this;
    }

    Datagram asTicketRequest(long nonce, InetAddress called) {
        asTicketRequest(nonce);
        if (called instanceof Inet4Address && called.isLoopbackAddress()) {
            bytes.put(TICKET_OFFSET, called.getAddress());
        }
        return this;
    }

    Datagram asRefusal(long nonce, Shortage reason) {
        begin(HeaderFlyweight.HDR_TYPE_EXT, OPENING_BYTES, REFUSAL_FLAG);
        bytes.putLong(NONCE_OFFSET, nonce).put(TICKET_OFFSET, (byte) (reason == Shortage.FULL ? 0 : 1));
        return this;
    }

    Datagram asTicket(long nonce, Ticket ticket) {
        begin(HeaderFlyweight.HDR_TYPE_EXT, OPENING_BYTES, TICKET_FLAG);
        bytes.putLong(NONCE_OFFSET, nonce)
                .putInt(TICKET_OFFSET, ticket.sessionId())
                .putInt(TICKET_OFFSET + Integer.BYTES, ticket.firstTermId());
        return this;
    }

    /** The frame that makes a stream's receiver begin. */
    Datagram asSetup(Ticket ticket, AeronStream stream) {
        begin(HeaderFlyweight.HDR_TYPE_SETUP, SetupFlyweight.HEADER_LENGTH, (short) 0);
        setup.sessionId(ticket.sessionId())
                .streamId(stream.id())
                .initialTermId(ticket.firstTermId())
                .activeTermId(ticket.firstTermId())
                .termLength(stream.receiverTermBytes)
                .mtuLength(MAX_BYTES);
        return this;
    }

    /** The frame that makes a stream's sender begin. */
    Datagram asFirstStatus(Ticket ticket, AeronStream stream) {
        begin(HeaderFlyweight.HDR_TYPE_SM, StatusMessageFlyweight.HEADER_LENGTH, (short) 0);
        status.sessionId(ticket.sessionId())
                .streamId(stream.id())
                .consumptionTermId(ticket.firstTermId())
                .receiverWindowLength(stream.windowBytes());
        return this;
    }

    private void begin(int type, int length, short flags) {
        bytes.clear().limit(length);
        header.setMemory(0, length, (byte) 0);
        header.version(HeaderFlyweight.CURRENT_VERSION)
                .flags(flags)
                .headerType(type)
                .frameLength(length);
    }
}
