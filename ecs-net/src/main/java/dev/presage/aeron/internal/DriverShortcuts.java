package dev.presage.aeron.internal;

import io.aeron.driver.MediaDriver;
import io.aeron.driver.NetworkPublication;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.stream.Stream;
import org.agrona.LangUtil;
import org.agrona.concurrent.Agent;

/**
 * Runs single steps of the driver. Its duty cycle visits every stream of every connection, which on a busy server costs
 * more than sending a message or opening a stream. Aeron offers no public way to do less.
 */
final class DriverShortcuts {
    private static final MethodHandle SEND = find(NetworkPublication.class, "send", long.class);
    private static final MethodHandle RAISE_LIMIT = find(NetworkPublication.class, "updatePublisherPositionAndLimit");
    private static final MethodHandle SENT_POSITION = find(NetworkPublication.class, "consumerPosition");

    private DriverShortcuts() {}

    /** Whether this version of Aeron has what is needed. */
    static boolean areAvailable() {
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

    /** An agent that takes one of the client's commands, and runs the whole duty cycle only if there is none. */
    static Agent commandTaker(MediaDriver driver) throws ReflectiveOperationException {
        Object commands =
                read(read(read(driver.context(), "driverConductorProxy"), "driverConductor"), "clientCommandAdapter");
        Method receive = commands.getClass().getDeclaredMethod("receive");
        receive.setAccessible(true);
        return new Agent() {
            @Override
            public int doWork() throws ReflectiveOperationException {
                return (int) receive.invoke(commands) > 0
                        ? 1
                        : driver.sharedAgentInvoker().invoke();
            }

            @Override
            public String roleName() {
                return "commands";
            }
        };
    }

    private static Object read(Object owner, String name) throws ReflectiveOperationException {
        Field field = owner.getClass().getDeclaredField(name);
        field.setAccessible(true);
        return field.get(owner);
    }

    private static MethodHandle find(Class<?> owner, String name, Class<?>... parameters) {
        try {
            return MethodHandles.privateLookupIn(owner, MethodHandles.lookup())
                    .unreflect(owner.getDeclaredMethod(name, parameters));
        } catch (ReflectiveOperationException e) {
            return MethodHandles.zero(int.class);
        }
    }
}
