package dev.presage.clientapp.internal.graphics;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The main thread, set aside for GLFW's window functions. On some systems polling for events blocks for as long as the
 * window is dragged or resized, so the game runs and draws on another thread.
 */
public final class EventThread {
    /** Polling takes microseconds, so this passes only when it is blocked. Its events then go to a later frame. */
    private static final long POLL_WAIT_MILLIS = 4;

    private final BlockingQueue<Runnable> tasks = new LinkedBlockingQueue<>();
    private CompletableFuture<?> lastPoll = CompletableFuture.completedFuture(null);

    private EventThread() {}

    /** Runs a program on a new thread, serves it on this one until it ends, and throws what it threw. */
    public static void serve(Consumer<EventThread> program) {
        EventThread events = new EventThread();
        CompletableFuture<Void> ended = CompletableFuture.runAsync(
                () -> program.accept(events), task -> new Thread(task, "presage-game").start());
        ended.whenComplete((result, failure) -> events.tasks.add(() -> {}));
        try {
            while (!ended.isDone()) {
                events.tasks.take().run();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("The window's thread was interrupted.", e);
        }
        resultOf(ended);
    }

    /** Waits for the result, for as long as it takes. */
    <T> T call(Supplier<T> task) {
        return resultOf(CompletableFuture.supplyAsync(task, tasks::add));
    }

    /** Does not wait. */
    void post(Runnable task) {
        tasks.add(task);
    }

    /** Waits for a moment at most, and does nothing while the last poll is still under way. */
    void poll(Runnable task) {
        if (!lastPoll.isDone()) {
            return;
        }
        resultOf(lastPoll);
        lastPoll = CompletableFuture.runAsync(task, tasks::add);
        try {
            lastPoll.get(POLL_WAIT_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException | ExecutionException expected) {
            // The next call sees how it ended.
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static <T> T resultOf(CompletableFuture<T> work) {
        try {
            return work.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
