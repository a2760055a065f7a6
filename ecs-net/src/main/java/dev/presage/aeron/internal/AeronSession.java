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
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * The Aeron streams of one end of a connection. The world's thread sends and polls; the driver's thread does the rest.
 * The lock keeps the logs from being unmapped under the world's thread, and is never held while a receiver runs.
 */
final class AeronSession {
    private final NetworkThread network;
    private final Endpoints endpoints;
    private final FrameCheck check;
    private final List<ExclusivePublication> publications = new ArrayList<>();
    private final List<Subscription> subscriptions = new ArrayList<>();
    private final List<Image> images = new ArrayList<>();

    private final OvertakenMessages overtaken = new OvertakenMessages();
    private final UnsafeBuffer outgoing = new UnsafeBuffer();
    private final byte[] message = new byte[Messages.MAX_WIRE_BYTES];
    private final FragmentHandler copier = this::copy;
    private int messageLength;
    private long arrivalNanos;

    private volatile boolean stopped;

    /**
     * Opens the streams, on the driver's thread. The ticket says all that Aeron's opening frames would, so the driver is
     * given those at once, and the first message need not wait a round trip.
     *
     * @param allocatedBytes how much of each log to {@link #allocate} now
     */
    AeronSession(
            NetworkThread network,
            Ticket ticket,
            List<AeronStream> sent,
            List<AeronStream> received,
            long allocatedBytes,
            Consumer<ByteBuffer> outlet)
            throws IOException {
        this.network = network;
        this.endpoints = new Endpoints(outlet);
        this.check = new FrameCheck(ticket, received);
        EmbeddedDriver driver = network.driver();
        try {
            String channel = driver.newChannel(endpoints);
            sent.forEach(stream -> publications.add(driver.publish(channel, stream, ticket)));
            received.forEach(stream -> subscriptions.add(driver.subscribe(channel, stream)));
            sent.forEach(stream -> endpoints.hand(driver.scratch().asFirstStatus(ticket, stream)));
            received.forEach(stream -> endpoints.hand(driver.scratch().asSetup(ticket, stream)));
            subscriptions.forEach(subscription -> images.add(driver.imageOf(subscription)));
            allocate(allocatedBytes);
        } catch (IOException | RuntimeException e) {
            release();
            throw e;
        }
    }

    /** On the driver's thread: secures the pages of the start of each log, so that a full disk cannot fault them. */
    void allocate(long mostBytes) throws IOException {
        for (ExclusivePublication publication : publications) {
            network.driver().allocate(publication, mostBytes, this);
        }
        for (Image image : images) {
            network.driver().allocate(image, mostBytes, this);
        }
    }

    boolean send(Delivery delivery, byte[] bytes, int length) {
        Messages.checkLength(length);
        synchronized (this) {
            outgoing.wrap(bytes);
            if (stopped || !offer(publications.get(delivery.ordinal()), length)) {
                return false;
            }
        }
        network.wake();
        return true;
    }

    /** Hands over at most {@code limit} messages of each stream. */
    void poll(int limit, Receiver receiver) {
        poll(Delivery.RELIABLE, limit, receiver);
        poll(Delivery.UNRELIABLE, limit, receiver);
        for (int i = 0; i < limit && takeOvertaken(); i++) {
            receiver.onMessage(Delivery.UNRELIABLE, message, messageLength, System.nanoTime() - arrivalNanos);
        }
    }

    /** Ends sending and polling. What was sent still leaves, until {@link #release()}. */
    void stop() {
        stopped = true;
    }

    FrameResult onDatagram(Datagram datagram, long nowNanos) {
        long sentPosition =
                Math.max(publications.get(0).position(), publications.get(1).position());
        FrameResult result = check.check(datagram, sentPosition, nowNanos);
        if (result == FrameResult.PASS) {
            endpoints.hand(datagram);
        } else if (result == FrameResult.OVERTAKEN) {
            synchronized (this) {
                overtaken.add(datagram);
            }
        }
        return result;
    }

    void release() {
        synchronized (this) {
            stopped = true;
        }
        endpoints.mute();
        publications.forEach(ExclusivePublication::close);
        subscriptions.forEach(Subscription::close);
    }

    private boolean offer(ExclusivePublication publication, int length) {
        long result = publication.offer(outgoing, 0, length);
        if (result == ExclusivePublication.ADMIN_ACTION) { // The log moved on to its next term.
            result = publication.offer(outgoing, 0, length);
        }
        return result > 0;
    }

    private void poll(Delivery delivery, int limit, Receiver receiver) {
        for (int i = 0; i < limit && take(images.get(delivery.ordinal())); i++) {
            if (messageLength > 0) {
                receiver.onMessage(delivery, message, messageLength, System.nanoTime() - arrivalNanos);
            }
        }
    }

    /** Moves past the next message, or past padding at the end of a term, which leaves the length 0. */
    private synchronized boolean take(Image image) {
        if (stopped) {
            return false;
        }
        messageLength = 0;
        long position = image.position();
        image.poll(copier, 1);
        return image.position() != position;
    }

    private synchronized boolean takeOvertaken() {
        messageLength = stopped ? -1 : overtaken.take(message);
        arrivalNanos = overtaken.arrivalNanos();
        return messageLength >= 0;
    }

    private void copy(DirectBuffer log, int offset, int length, Header header) {
        log.getBytes(offset, message, 0, length);
        messageLength = length;
        arrivalNanos = header.reservedValue();
    }
}
