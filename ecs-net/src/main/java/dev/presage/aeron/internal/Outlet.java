package dev.presage.aeron.internal;

import io.aeron.logbuffer.FrameDescriptor;
import io.aeron.protocol.DataHeaderFlyweight;
import io.aeron.protocol.StatusMessageFlyweight;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Consumer;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;

/** Passes one connection's frames from Aeron to its socket, less what the peer can do without. */
final class Outlet {
    /** Aeron repeats a heartbeat ten times a second, and a status five times. */
    private final Repeats heartbeats = new Repeats(10);

    private final Repeats statuses = new Repeats(5);
    private @Nullable Consumer<ByteBuffer> socket;
    private volatile boolean unpadded;

    /** Thins out the frames that a reliable stream repeats while it has nothing to say. */
    private static final class Repeats {
        private final int framesPerSecond;
        private long position = -1;
        private long count;

        Repeats(int framesPerSecond) {
            this.framesPerSecond = framesPerSecond;
        }

        /** The first frames that name a position are how a loss is found. The gaps then double, up to a second. */
        boolean allows(int termId, int termOffset) {
            long named = (long) termId << Integer.SIZE | termOffset;
            count = named == position ? count + 1 : 1;
            position = named;
            return count < framesPerSecond ? Long.bitCount(count) == 1 : count % framesPerSecond == 0;
        }
    }

    Outlet(Consumer<ByteBuffer> socket) {
        this.socket = socket;
    }

    /** From any thread. Older protocols need the padding, and must be able to read why they are refused. */
    void leaveOffPadding() {
        if (!unpadded) {
            unpadded = true;
        }
    }

    /** Discards whatever Aeron sends from now on, while it winds the streams down. */
    void mute() {
        socket = null;
    }

    /** @param frame a view of the datagram */
    void sendData(ByteBuffer datagram, DataHeaderFlyweight frame) {
        if (frame.frameLength() == 0) {
            if (AeronStream.isReliable(frame.streamId()) && heartbeats.allows(frame.termId(), frame.termOffset())) {
                send(datagram);
            }
        } else {
            send(unpadded ? datagram.limit(datagram.limit() - paddingAtEnd(frame)) : datagram);
        }
    }

    void sendStatus(ByteBuffer datagram, StatusMessageFlyweight status) {
        if (AeronStream.isReliable(status.streamId())
                && statuses.allows(status.consumptionTermId(), status.consumptionTermOffset())) {
            send(datagram);
        }
    }

    void send(ByteBuffer datagram) {
        if (socket != null) {
            socket.accept(datagram);
        }
    }

    private static int paddingAtEnd(DataHeaderFlyweight frames) {
        int end = 0;
        for (int at = 0; at < frames.capacity(); at = BitUtil.align(end, FrameDescriptor.FRAME_ALIGNMENT)) {
            end = at + frames.getInt(at, ByteOrder.LITTLE_ENDIAN);
        }
        // Of the frame that fills a term, only the header is sent.
        return Math.max(0, frames.capacity() - end);
    }
}
