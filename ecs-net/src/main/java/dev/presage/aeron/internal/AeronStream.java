package dev.presage.aeron.internal;

import dev.presage.transport.internal.Delivery;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The four Aeron streams of a connection. A stream's log takes three terms, and half a term may be in flight. */
enum AeronStream {
    UP_UNRELIABLE(Delivery.UNRELIABLE, 64 * 1024),
    UP_RELIABLE(Delivery.RELIABLE, 64 * 1024),
    /** Large enough for 200 KB a second at a round trip of 400 ms. */
    DOWN_UNRELIABLE(Delivery.UNRELIABLE, 256 * 1024),
    DOWN_RELIABLE(Delivery.RELIABLE, 64 * 1024);

    /** Both streams of a direction, in the order of {@link Delivery}. */
    static final List<AeronStream> UP = List.of(UP_UNRELIABLE, UP_RELIABLE);

    static final List<AeronStream> DOWN = List.of(DOWN_UNRELIABLE, DOWN_RELIABLE);

    private static final AeronStream[] ALL = values();
    private static final int LOG_METADATA_BYTES = 4096;

    final Delivery delivery;
    final int termBytes;

    AeronStream(Delivery delivery, int termBytes) {
        this.delivery = delivery;
        this.termBytes = termBytes;
    }

    static @Nullable AeronStream withId(int id) {
        return id >= 1 && id <= ALL.length ? ALL[id - 1] : null;
    }

    /** What the logs of one end of a connection take once every page has been used. */
    static long bytesPerConnection() {
        return Arrays.stream(ALL)
                .mapToLong(stream -> 3L * stream.termBytes + LOG_METADATA_BYTES)
                .sum();
    }

    int id() {
        return ordinal() + 1;
    }

    int windowBytes() {
        return termBytes / 2;
    }
}
