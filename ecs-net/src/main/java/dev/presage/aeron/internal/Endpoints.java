package dev.presage.aeron.internal;

import dev.presage.transport.internal.Delivery;
import io.aeron.driver.DataPacketDispatcher;
import io.aeron.driver.DriverConductorProxy;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.NetworkPublication;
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
import org.agrona.concurrent.status.AtomicCounter;
import org.jspecify.annotations.Nullable;

/**
 * One connection's two endpoints in the driver. They open no socket: what they send goes to an outlet, and what arrives
 * is handed to them. That is how both directions share one port, and why no frame can redirect a stream.
 */
final class Endpoints {
    /** Aeron wants to know a frame's source, but only the outlet decides where anything goes. */
    private static final InetSocketAddress NOWHERE = new InetSocketAddress(0);

    private final DataHeaderFlyweight frame = new DataHeaderFlyweight();
    private final StatusMessageFlyweight status = new StatusMessageFlyweight();
    private final long[] reportedPositions = new long[Delivery.values().length];
    private final Outlet outlet;
    private final int firstTermId;
    private @Nullable NetworkPublication newestSender;
    private @Nullable Receiving receiving;
    private @Nullable Sending sending;

    Endpoints(Outlet outlet, Ticket ticket) {
        this.outlet = outlet;
        firstTermId = ticket.firstTermId();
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
        int length = datagram.length();
        if (datagram.isData()) {
            Objects.requireNonNull(receiving).onDataPacket(datagram.data, datagram.header, length, NOWHERE, 0);
        } else if (datagram.isSetup()) {
            Objects.requireNonNull(receiving).onSetupMessage(datagram.setup, datagram.header, length, NOWHERE, 0);
        } else if (datagram.isStatus()) {
            Sending out = Objects.requireNonNull(sending);
            out.onStatusMessage(
                    datagram.status, datagram.header, length, NOWHERE, Objects.requireNonNull(out.conductor));
        } else {
            Objects.requireNonNull(sending).onNakMessage(datagram.nak, datagram.header, length, NOWHERE);
        }
    }

    /** The driver's side of the publication that was added last. */
    NetworkPublication newestSender() {
        return Objects.requireNonNull(newestSender);
    }

    /** Where an incoming stream's window starts. Aeron drops what lies beyond that window. */
    long reportedPosition(Delivery delivery) {
        return reportedPositions[delivery.ordinal()];
    }

    /** Always reports success: a datagram that the socket cannot take is lost like any other. */
    private int emit(ByteBuffer datagram) {
        int length = datagram.remaining();
        frame.wrap(datagram, datagram.position(), length);
        switch (frame.headerType()) {
            case HeaderFlyweight.HDR_TYPE_DATA -> outlet.sendData(datagram, frame);
            case HeaderFlyweight.HDR_TYPE_SM -> {
                status.wrap(frame);
                AeronStream stream = Objects.requireNonNull(AeronStream.withId(status.streamId()));
                reportedPositions[stream.delivery.ordinal()] =
                        (long) (status.consumptionTermId() - firstTermId) * stream.receiverTermBytes
                                + status.consumptionTermOffset();
                outlet.sendStatus(datagram, status);
            }
            case HeaderFlyweight.HDR_TYPE_SETUP -> {} // The ticket has said it all.
            default -> outlet.send(datagram);
        }
        return length;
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
        public void registerForSend(NetworkPublication publication) {
            super.registerForSend(publication);
            newestSender = publication;
        }

        @Override
        public int send(ByteBuffer datagram) {
            return emit(datagram);
        }
    }
}
