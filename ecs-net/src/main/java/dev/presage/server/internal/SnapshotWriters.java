package dev.presage.server.internal;

import dev.presage.replication.internal.Lane;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.agrona.LangUtil;
import org.jspecify.annotations.Nullable;

/**
 * Writes a snapshot for every client, on as many threads as the crowd and the machine make worthwhile. The world's thread
 * takes part, and never waits for a helper that has not begun. Only it calls the game, or sends.
 */
final class SnapshotWriters {
    /** With fewer, waking a thread and coding shared entities once more would cost more than it saves. */
    static final int LEAST_CLIENTS_PER_THREAD = 64;

    private final ServerContext context;
    private final List<Helper> helpers = new ArrayList<>();
    private final AtomicInteger unclaimed = new AtomicInteger();
    private final AtomicInteger unfinished = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private List<PlayerSession> sessions = List.of();

    private final class Helper implements Runnable {
        final Lane lane = context.replicator().newLane();

        /** One that the pool has yet to run is not queued again. */
        volatile boolean queued;

        @Override
        public void run() {
            writeUnclaimed(lane);
            queued = false;
        }
    }

    SnapshotWriters(ServerContext context) {
        this.context = context;
    }

    void send(List<PlayerSession> all) {
        int threads = Math.min(context.options().encodingThreads, all.size() / LEAST_CLIENTS_PER_THREAD);
        if (threads <= 1) {
            for (int i = 0; i < all.size(); i++) {
                all.get(i).sendSnapshot();
            }
            return;
        }
        context.replicator().prepareForLanes();
        if (context.engine().game().rules().visibility() != null) {
            all.forEach(PlayerSession::updateView);
        }
        write(all, threads);
        all.forEach(PlayerSession::sendWrittenSnapshot);
    }

    private void write(List<PlayerSession> all, int threads) {
        while (helpers.size() < threads) {
            helpers.add(new Helper());
        }
        sessions = all;
        unfinished.set(all.size());
        unclaimed.set(all.size());
        for (int i = 1; i < threads; i++) {
            if (!helpers.get(i).queued) {
                helpers.get(i).queued = true;
                ForkJoinPool.commonPool().execute(helpers.get(i));
            }
        }
        writeUnclaimed(helpers.get(0).lane);
        while (unfinished.get() > 0) {
            Thread.yield();
        }
        Throwable thrown = failure.getAndSet(null);
        if (thrown != null) {
            LangUtil.rethrowUnchecked(thrown);
        }
    }

    private void writeUnclaimed(Lane lane) {
        for (int i = unclaimed.decrementAndGet(); i >= 0; i = unclaimed.decrementAndGet()) {
            try {
                sessions.get(i).writeSnapshot(lane);
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
            } finally {
                unfinished.decrementAndGet();
            }
        }
    }
}
