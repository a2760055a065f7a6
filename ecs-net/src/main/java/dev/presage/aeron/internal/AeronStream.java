package dev.presage.aeron.internal;

import dev.presage.transport.internal.Delivery;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The four Aeron streams of a connection. Each end's log of a stream takes three terms. */
enum AeronStream {
    UP_UNRELIABLE(Delivery.UNRELIABLE, 64 * 1024),
    UP_RELIABLE(Delivery.RELIABLE, 64 * 1024),

    /** The client's log holds what arrives during a long frame: about a second of the default budget. */
    DOWN_UNRELIABLE(Delivery.UNRELIABLE, 256 * 1024),
    DOWN_RELIABLE(Delivery.RELIABLE, 64 * 1024);

    /** The length of a sender's terms, and so of those on the wire. It is the least that Aeron allows. */
    static final int TERM_BYTES = 64 * 1024;

    /** Both streams of a direction, in the order of {@link Delivery}. */
    static final List<AeronStream> UP = List.of(UP_UNRELIABLE, UP_RELIABLE);

    static final List<AeronStream> DOWN = List.of(DOWN_UNRELIABLE, DOWN_RELIABLE);

    private static final AeronStream[] ALL = values();
    private static final int LOG_METADATA_BYTES = 4096;

    final Delivery delivery;

    /** It can differ from the sender's only on an unreliable stream, whose frames the receiver renumbers. */
    final int receiverTermBytes;

    AeronStream(Delivery delivery, int receiverTermBytes) {
        this.delivery = delivery;
        this.receiverTermBytes = receiverTermBytes;
    }

    static @Nullable AeronStream withId(int id) {
        return id >= 1 && id <= ALL.length ? ALL[id - 1] : null;
    }

    static boolean isReliable(int id) {
        AeronStream stream = withId(id);
        return stream != null && stream.delivery == Delivery.RELIABLE;
    }

    /** What the logs of one end of a connection take once every page has been used. */
    static long bytesPerConnection(List<AeronStream> received) {
        return received.stream()
                .mapToLong(stream -> 3L * (stream.receiverTermBytes + TERM_BYTES) + 2 * LOG_METADATA_BYTES)
                .sum();
    }

    int id() {
        return ordinal() + 1;
    }

    /** How much the receiver takes beyond what it has read. */
    int windowBytes() {
        return receiverTermBytes / 2;
    }
}
