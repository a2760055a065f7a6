package dev.presage.aeron.internal;

import dev.presage.transport.internal.Delivery;
import dev.presage.transport.internal.Messages;
import dev.presage.transport.internal.Receiver;
import io.aeron.ExclusivePublication;
import io.aeron.Image;
import io.aeron.Subscription;
import io.aeron.logbuffer.FragmentHandler;
import io.aeron.logbuffer.Header;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;

/**
 * The Aeron streams of one end of a connection. The world's thread sends and polls; the driver's thread does the rest.
 * The lock keeps the logs from being unmapped under the world's thread, and is never held while a receiver runs.
 */
final class AeronSession {
    private static final int UNRELIABLE = Delivery.UNRELIABLE.ordinal();
    private static final int RELIABLE = Delivery.RELIABLE.ordinal();

    final Outlet outlet;

    private final NetworkThread network;
    private final Endpoints endpoints;
    private final FrameCheck check;
    private final List<AutoCloseable> resources = new ArrayList<>();
    private final OutgoingStream[] outgoing = new OutgoingStream[2];
    private final IncomingStream[] incoming = new IncomingStream[2];
    private final byte[] message = new byte[Messages.MAX_WIRE_BYTES];
    private final FragmentHandler copier = this::copy;
    private int messageLength;
    private long arrivalNanos;
    private volatile boolean stopped;

    /**
     * Opens the streams, on the driver's thread. The ticket says all that Aeron's opening frames would, so the driver is
     * given those at once, and the first message need not wait a round trip.
     */
    AeronSession(
            NetworkThread network,
            Ticket ticket,
            List<AeronStream> sent,
            List<AeronStream> received,
            Consumer<ByteBuffer> socket)
            throws IOException {
        this.network = network;
        this.outlet = new Outlet(socket);
        this.endpoints = new Endpoints(outlet, ticket);
        this.check = new FrameCheck(ticket, received);
        try {
            String channel = network.driver().newChannel(endpoints);
            for (AeronStream stream : received) {
                incoming[stream.delivery.ordinal()] = subscribe(channel, stream, ticket);
            }
            for (AeronStream stream : sent) {
                outgoing[stream.delivery.ordinal()] = publish(channel, stream, ticket);
            }
        } catch (IOException | RuntimeException e) {
            release();
            throw e;
        }
    }

    /**
     * On the driver's thread: lifts the limit on the logs. The unreliable ones soon use all their pages, and take them
     * now, so that a full disk cannot stop play.
     */
    synchronized void admit() throws IOException {
        outgoing[RELIABLE].pages.lift();
        incoming[RELIABLE].pages.lift();
        outgoing[UNRELIABLE].pages.allocateAll();
        incoming[UNRELIABLE].pages.allocateAll();
    }

    synchronized boolean send(Delivery delivery, byte[] bytes, int length) {
        Messages.checkLength(length);
        return !stopped && outgoing[delivery.ordinal()].offer(bytes, length);
    }

    /** Hands over at most {@code limit} messages of each stream. */
    void poll(int limit, Receiver receiver) {
        poll(incoming[RELIABLE], limit, receiver);
        poll(incoming[UNRELIABLE], limit, receiver);
    }

    /** Ends sending and polling. What was sent still leaves, until {@link #release()}. */
    void stop() {
        stopped = true;
    }

    /** @param whenFull what becomes of data for which the log has no room */
    FrameResult onDatagram(Datagram datagram, long nowNanos, FrameResult whenFull) {
        boolean data = datagram.isData();
        boolean unpadded = data && datagram.restorePadding();
        boolean reliable = data && datagram.data.streamId() == incoming[RELIABLE].stream.id();
        if (reliable && !incoming[RELIABLE].hasRoomFor(datagram)) {
            return whenFull;
        }
        FrameResult result = check.check(datagram, data ? 0 : outgoing[RELIABLE].publication.position(), nowNanos);
        if (result != FrameResult.PASS) {
            return result;
        }
        if (unpadded) {
            outlet.leaveOffPadding();
        }
        if (data) {
            return incoming[reliable ? RELIABLE : UNRELIABLE].add(datagram) ? result : whenFull;
        }
        endpoints.hand(datagram);
        // A status may have opened the window.
        outgoing[RELIABLE].sendSoon();
        return result;
    }

    void release() {
        synchronized (this) {
            stopped = true;
        }
        outlet.mute();
        CloseHelper.closeAll(resources);
        resources.clear();
        network.hurry();
    }

    private IncomingStream subscribe(String channel, AeronStream stream, Ticket ticket) throws IOException {
        EmbeddedDriver driver = network.driver();
        Subscription subscription = driver.subscribe(channel, stream);
        resources.add(subscription);
        endpoints.hand(driver.scratch().asSetup(ticket, stream));
        Image image = driver.imageOf(subscription);
        return new IncomingStream(stream, image, open(driver.pagesOf(image)), endpoints, network);
    }

    private OutgoingStream publish(String channel, AeronStream stream, Ticket ticket) throws IOException {
        EmbeddedDriver driver = network.driver();
        ExclusivePublication publication = driver.publish(channel, stream, ticket);
        OutgoingStream opened = new OutgoingStream(
                stream.delivery, publication, endpoints.newestSender(), driver.pagesOf(publication), network);
        resources.add(opened::release);
        open(opened.pages);
        endpoints.hand(driver.scratch().asFirstStatus(ticket, stream));
        opened.send(System.nanoTime());
        return opened;
    }

    private LogPages open(LogPages pages) throws IOException {
        resources.add(pages::release);
        pages.open();
        return pages;
    }

    private void poll(IncomingStream from, int limit, Receiver receiver) {
        for (int i = 0; i < limit && from.hasUnread() && take(from); i++) {
            if (messageLength > 0) {
                receiver.onMessage(from.stream.delivery, message, messageLength, System.nanoTime() - arrivalNanos);
            }
        }
    }

    private synchronized boolean take(IncomingStream from) {
        messageLength = 0;
        return !stopped && from.read(copier);
    }

    private void copy(DirectBuffer log, int offset, int length, Header header) {
        log.getBytes(offset, message, 0, length);
        messageLength = length;
        arrivalNanos = header.reservedValue();
    }
}
