package dev.presage.serverapp.internal.cli;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;

/** Turns Ctrl-C and SIGTERM into a request, so that a command ends by its usual path: goodbye, report, exit code. */
public final class Shutdown {
    private static final int TIMEOUT_SECONDS = 10;

    private final CountDownLatch finished = new CountDownLatch(1);
    private volatile boolean requested;
    private volatile long timeoutSeconds = TIMEOUT_SECONDS;
    private volatile int exitCode = Launcher.FAILURE;

    /** Cheap enough to ask in every frame, from any thread. */
    public boolean isRequested() {
        return requested;
    }

    public void request() {
        requested = true;
    }

    /** Gives the program this much longer to end after a signal that is yet to come. */
    public void allowExtra(Duration time) {
        timeoutSeconds = TIMEOUT_SECONDS + time.toSeconds();
    }

    /** Runs a program, and ends the JVM with its code, whether or not a signal came. */
    void exitAfter(IntSupplier program) {
        Thread hook = new Thread(this::awaitProgram, "presage-shutdown");
        Runtime.getRuntime().addShutdownHook(hook);
        try {
            exitCode = program.getAsInt();
        } finally {
            finished.countDown();
        }
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
            System.exit(exitCode);
        } catch (IllegalStateException expected) {
            // A signal came, so the hook ends the JVM.
        }
    }

    private void awaitProgram() {
        request();
        try {
            if (!finished.await(timeoutSeconds, TimeUnit.SECONDS)) {
                System.err.println("The program did not stop within " + timeoutSeconds + " s, and is cut off.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        System.out.flush();
        // Without this, a clean stop would exit with 128 plus the signal's number.
        Runtime.getRuntime().halt(exitCode);
    }
}
