package dev.presage.aeron.internal;

import io.aeron.driver.NetworkPublication;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.stream.Stream;
import org.agrona.LangUtil;

/**
 * Runs the driver's sender for one stream. Its duty cycle visits every stream of every connection, which on a busy
 * server costs more than the sending. Aeron offers no public way to do less.
 */
final class DriverSender {
    private static final MethodHandle SEND = find("send", MethodType.methodType(int.class, long.class));
    private static final MethodHandle RAISE_LIMIT =
            find("updatePublisherPositionAndLimit", MethodType.methodType(int.class));
    private static final MethodHandle SENT_POSITION = find("consumerPosition", MethodType.methodType(long.class));

    private DriverSender() {}

    /** Whether this version of Aeron has what is needed. */
    static boolean isAvailable() {
        return Stream.of(SEND, RAISE_LIMIT, SENT_POSITION)
                .allMatch(handle -> handle.type().parameterCount() > 0);
    }

    /** Sends up to a position, as far as flow control allows. */
    static void send(NetworkPublication publication, long position, long nowNanos) {
        try {
            int sentBytes = 1;
            while (sentBytes > 0 && (long) SENT_POSITION.invokeExact(publication) < position) {
                sentBytes = (int) SEND.invokeExact(publication, nowNanos);
            }
        } catch (Throwable e) {
            LangUtil.rethrowUnchecked(e);
        }
    }

    /** Frees what has been sent for new offers. */
    static void makeRoom(NetworkPublication publication) {
        try {
            RAISE_LIMIT.invoke(publication);
        } catch (Throwable e) {
            LangUtil.rethrowUnchecked(e);
        }
    }

    private static MethodHandle find(String name, MethodType type) {
        try {
            return MethodHandles.privateLookupIn(NetworkPublication.class, MethodHandles.lookup())
                    .findVirtual(NetworkPublication.class, name, type);
        } catch (ReflectiveOperationException e) {
            return MethodHandles.zero(int.class);
        }
    }
}
