package dev.presage.aeron.internal;

import io.aeron.logbuffer.FrameDescriptor;
import io.aeron.protocol.DataHeaderFlyweight;
import io.aeron.protocol.HeaderFlyweight;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;

/**
 * Unreliable messages that a later one overtook. Aeron has already padded over their place in its log, and would drop
 * them; under jitter that costs most of a snapshot of several datagrams. Callers hold the session's lock.
 */
final class OvertakenMessages {
    private static final int CAPACITY_BYTES = 16 * 1024;

    /** Whole frames, headers included. Made when the first is needed, since most links never reorder. */
    private @Nullable ByteBuffer frames;

    private int readAt;
    private long arrivalNanos;

    /** Keeps the messages of a datagram that has passed its checks, as far as there is room. */
    void add(Datagram datagram) {
        if (frames == null) {
            frames = ByteBuffer.allocate(CAPACITY_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        }
        if (readAt == frames.position()) {
            frames.clear();
            readAt = 0;
        }
        if (frames.remaining() >= datagram.length()) {
            frames.put(frames.position(), datagram.bytes, 0, datagram.length());
            frames.position(frames.position() + datagram.length());
        }
    }

    /** Copies out the next message and returns its length, or returns -1 if there is none. */
    int take(byte[] message) {
        while (frames != null && readAt < frames.position()) {
            int at = readAt;
            int frameLength = frames.getInt(at);
            boolean isMessage = frames.getShort(at + HeaderFlyweight.TYPE_FIELD_OFFSET) == HeaderFlyweight.HDR_TYPE_DATA
                    && frameLength > DataHeaderFlyweight.HEADER_LENGTH;
            readAt += isMessage
                    ? BitUtil.align(frameLength, FrameDescriptor.FRAME_ALIGNMENT)
                    : DataHeaderFlyweight.HEADER_LENGTH;
            if (isMessage) {
                frames.get(
                        at + DataHeaderFlyweight.HEADER_LENGTH,
                        message,
                        0,
                        frameLength - DataHeaderFlyweight.HEADER_LENGTH);
                arrivalNanos = frames.getLong(at + DataHeaderFlyweight.RESERVED_VALUE_OFFSET);
                return frameLength - DataHeaderFlyweight.HEADER_LENGTH;
            }
        }
        return -1;
    }

    /** When the message last taken arrived. */
    long arrivalNanos() {
        return arrivalNanos;
    }
}
