package dev.presage.aeron.internal;

import dev.presage.transport.internal.Delivery;
import io.aeron.ExclusivePublication;
import io.aeron.driver.NetworkPublication;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.agrona.concurrent.UnsafeBuffer;

/** A stream that this end sends. A game's thread writes its log, and the network thread sends from it. */
final class OutgoingStream {
    /** How long a burst that is larger than the log waits for the network thread. */
    private static final long BURST_WAIT_NANOS = 5_000_000;

    private static final long BURST_RETRY_NANOS = 50_000;
    private static final int ROOM_STEP_BYTES = 4096;

    final ExclusivePublication publication;
    final LogPages pages;

    private final Delivery delivery;
    private final NetworkPublication sender;
    private final NetworkThread network;
    private final UnsafeBuffer outgoing = new UnsafeBuffer();
    private final AtomicBoolean queued = new AtomicBoolean();
    private volatile long position;
    private volatile boolean wantsRoom = true;
    private long roomMadeAt;
    private boolean backedUp;
    private boolean released;

    OutgoingStream(
            Delivery delivery,
            ExclusivePublication publication,
            NetworkPublication sender,
            LogPages pages,
            NetworkThread network) {
        this.delivery = delivery;
        this.publication = publication;
        this.sender = sender;
        this.pages = pages;
        this.network = network;
    }

    /** Returns false if the stream is backed up. */
    boolean offer(byte[] message, int length) {
        if (!pages.reach(position + Datagram.MAX_BYTES)) {
            return false;
        }
        outgoing.wrap(message);
        boolean offered = tryOffer(length);
        backedUp = !offered && (backedUp || delivery == Delivery.RELIABLE || !awaitRoom(length));
        sendSoon();
        return !backedUp;
    }

    /** From any thread. */
    void sendSoon() {
        if (!queued.getAndSet(true) && !network.sendSoon(this)) {
            queued.set(false);
        }
    }

    /** On the network thread, as is releasing. */
    void send(long nowNanos) {
        queued.set(false);
        if (released) {
            return;
        }
        long offered = position;
        DriverShortcuts.send(sender, offered, nowNanos);
        if (wantsRoom || offered - roomMadeAt >= ROOM_STEP_BYTES) {
            wantsRoom = false;
            roomMadeAt = offered;
            DriverShortcuts.makeRoom(sender);
        }
    }

    void release() {
        released = true;
        publication.close();
    }

    private boolean tryOffer(int length) {
        long result = publication.offer(outgoing, 0, length);
        if (result == ExclusivePublication.ADMIN_ACTION) { // The log moved on to its next term.
            position = publication.position();
            result = publication.offer(outgoing, 0, length);
        }
        if (result > 0) {
            position = result;
        } else {
            wantsRoom = true;
        }
        return result > 0;
    }

    /** No peer can hold up an unreliable stream, so its log empties as soon as the network thread runs. */
    private boolean awaitRoom(int length) {
        for (long startNanos = System.nanoTime(); System.nanoTime() - startNanos < BURST_WAIT_NANOS; ) {
            sendSoon();
            network.endRest();
            LockSupport.parkNanos(BURST_RETRY_NANOS);
            if (tryOffer(length)) {
                return true;
            }
        }
        return false;
    }
}
