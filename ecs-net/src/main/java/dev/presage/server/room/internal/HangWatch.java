package dev.presage.server.room.internal;

import dev.presage.connection.internal.Protocol;
import org.jspecify.annotations.Nullable;

/** Lets the router see for how long a room's thread has been in one turn. */
final class HangWatch {
    private @Nullable Thread runner;
    private long busyNanos;
    private boolean interrupted;

    synchronized void enter() {
        runner = Thread.currentThread();
        busyNanos = 0;
    }

    synchronized void leave() {
        runner = null;
        if (interrupted) {
            interrupted = false;
            Thread.interrupted(); // The next room on this thread must not feel it.
        }
    }

    /** Returns how long this turn has lasted. A pause of the whole JVM does not count. */
    synchronized long advance(long elapsedNanos) {
        busyNanos = runner == null ? 0 : busyNanos + Math.min(elapsedNanos, Protocol.MAX_WAIT_STEP_NANOS);
        return busyNanos;
    }

    /** An exception with the thread's stack. */
    synchronized IllegalStateException describe() {
        StackTraceElement[] stack = runner == null ? new StackTraceElement[0] : runner.getStackTrace();
        IllegalStateException hang = new IllegalStateException("The room is stuck"
                + (stack.length == 0 ? "" : " in " + stack[0]) + ". Look for an endless loop or a blocking call.");
        hang.setStackTrace(stack);
        return hang;
    }

    synchronized void interrupt() {
        if (runner != null) {
            interrupted = true;
            runner.interrupt();
        }
    }
}
