package dev.presage.aeron.internal;

import dev.presage.transport.internal.Delivery;
import io.aeron.driver.DataPacketDispatcher;
import io.aeron.driver.DriverConductorProxy;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.media.ReceiveChannelEndpoint;
import io.aeron.driver.media.SendChannelEndpoint;
import io.aeron.driver.media.UdpChannel;
import io.aeron.driver.media.UdpTransportPoller;
import io.aeron.protocol.DataHeaderFlyweight;
import io.aeron.protocol.HeaderFlyweight;
import io.aeron.protocol.StatusMessageFlyweight;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.function.Consumer;
import org.agrona.concurrent.status.AtomicCounter;
import org.jspecify.annotations.Nullable;

/**
 * One connection's two endpoints in the driver. They open no socket: what they send goes to an outlet, and what arrives
 * is handed to them. That is how both directions share one port, and why no frame can redirect a stream.
 */
final class Endpoints {
    /** Aeron wants to know a frame's source, but only the outlet decides where anything goes. */
    private static final InetSocketAddress NOWHERE = new InetSocketAddress(0);

    private static final int HEARTBEATS_PER_SECOND = 10;
    private static final int STATUSES_PER_SECOND = 5;

    private final HeartbeatThrottle heartbeats = new HeartbeatThrottle(HEARTBEATS_PER_SECOND);
    private final HeartbeatThrottle statuses = new HeartbeatThrottle(STATUSES_PER_SECOND);
    private final DataHeaderFlyweight frame = new DataHeaderFlyweight();
    private final StatusMessageFlyweight status = new StatusMessageFlyweight();
    private @Nullable Consumer<ByteBuffer> outlet;
    private @Nullable Receiving receiving;
    private @Nullable Sending sending;

    Endpoints(Consumer<ByteBuffer> outlet) {
        this.outlet = outlet;
    }

    ReceiveChannelEndpoint newReceiving(
            UdpChannel channel, DataPacketDispatcher dispatcher, AtomicCounter status, MediaDriver.Context context) {
        receiving = new Receiving(channel, dispatcher, status, context);
        return receiving;
    }

    SendChannelEndpoint newSending(UdpChannel channel, AtomicCounter status, MediaDriver.Context context) {
        sending = new Sending(channel, status, context);
        return sending;
    }

    /** Gives Aeron a frame that has been checked. */
    void hand(Datagram datagram) {
        Receiving in = Objects.requireNonNull(receiving);
        Sending out = Objects.requireNonNull(sending);
        int length = datagram.length();
        if (datagram.isData()) {
            in.onDataPacket(datagram.data, datagram.header, length, NOWHERE, 0);
        } else if (datagram.isSetup()) {
            in.onSetupMessage(datagram.setup, datagram.header, length, NOWHERE, 0);
        } else if (datagram.isStatus()) {
            out.onStatusMessage(
                    datagram.status, datagram.header, length, NOWHERE, Objects.requireNonNull(out.conductor));
        } else {
            out.onNakMessage(datagram.nak, datagram.header, length, NOWHERE);
        }
    }

    /** Discards whatever Aeron sends from now on, while it winds the streams down. */
    void mute() {
        outlet = null;
    }

    /** Always reports success: a datagram that the socket cannot take is lost like any other. */
    private int emit(ByteBuffer datagram) {
        int length = datagram.remaining();
        if (outlet != null && isWorthSending(datagram)) {
            outlet.accept(datagram);
        }
        return length;
    }

    private boolean isWorthSending(ByteBuffer datagram) {
        frame.wrap(datagram, datagram.position(), datagram.remaining());
        if (frame.headerType() == HeaderFlyweight.HDR_TYPE_SM) {
            status.wrap(frame);
            return !isReliable(status.streamId())
                    || statuses.allows((long) status.consumptionTermId() << 32 | status.consumptionTermOffset());
        }
        boolean heartbeat = frame.headerType() == HeaderFlyweight.HDR_TYPE_DATA && frame.frameLength() == 0;
        return !heartbeat
                || !isReliable(frame.streamId())
                || heartbeats.allows((long) frame.termId() << 32 | frame.termOffset());
    }

    private static boolean isReliable(int streamId) {
        AeronStream stream = AeronStream.withId(streamId);
        return stream != null && stream.delivery == Delivery.RELIABLE;
    }

    private final class Receiving extends ReceiveChannelEndpoint {
        Receiving(
                UdpChannel channel,
                DataPacketDispatcher dispatcher,
                AtomicCounter status,
                MediaDriver.Context context) {
            super(channel, dispatcher, status, context);
        }

        @Override
        public void openChannel(DriverConductorProxy conductorProxy) {}

        @Override
        public void registerForRead(UdpTransportPoller poller) {}

        @Override
        public String bindAddressAndPort() {
            return "";
        }

        @Override
        public int sendTo(ByteBuffer datagram, InetSocketAddress ignored) {
            return emit(datagram);
        }
    }

    private final class Sending extends SendChannelEndpoint {
        private @Nullable DriverConductorProxy conductor;

        Sending(UdpChannel channel, AtomicCounter status, MediaDriver.Context context) {
            super(channel, status, context);
        }

        @Override
        public void openChannel(DriverConductorProxy conductorProxy) {
            conductor = conductorProxy;
        }

        @Override
        public void registerForRead(UdpTransportPoller poller) {}

        @Override
        public String bindAddressAndPort() {
            return "";
        }

        @Override
        public int send(ByteBuffer datagram) {
            return emit(datagram);
        }
    }
}
