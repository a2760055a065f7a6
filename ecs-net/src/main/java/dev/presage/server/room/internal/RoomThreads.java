package dev.presage.server.room.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs whichever room is due first on a small pool of threads. A thread that a slow room keeps is replaced for as long as
 * that lasts, so the others never queue behind it. The JDK's scheduled pool would make garbage in each tick.
 */
public final class RoomThreads implements Scheduler {
    /** A thread that has been in one frame for this long no longer counts as part of the pool. */
    private static final long SLOW_NANOS = 10_000_000;

    private static final long SPARE_THREAD_NANOS = 10_000_000_000L;
    private static final long CLOSE_NANOS = 6_000_000_000L;

    private static final class Entry {
        final Task task;
        long dueNanos;

        Entry(Task task, long dueNanos) {
            this.task = task;
            this.dueNanos = dueNanos;
        }
    }

    private static final class Worker {
        boolean busy;
        long busySinceNanos;
    }

    private final long originNanos = System.nanoTime();
    private final int poolSize;

    /** Guards the fields below, and the workers'. */
    private final Object lock = new Object();

    private final PriorityQueue<Entry> queue = new PriorityQueue<>(Comparator.comparingLong(entry -> entry.dueNanos));
    private final List<Worker> workers = new ArrayList<>();

    /** The one idle worker that waits for the first room to be due. The others wait to be called. */
    private @Nullable Worker timekeeper;

    private int wanted;
    private long lastNeededNanos;

    private volatile boolean closing;
    private volatile boolean closed;
    private @Nullable Thread routerThread;

    public RoomThreads(int poolSize) {
        this.poolSize = poolSize;
    }

    @Override
    public long nowNanos() {
        return System.nanoTime() - originNanos;
    }

    @Override
    public void startRouter(Task router) {
        routerThread = start("presage-router", () -> {
            while (!closing) {
                long dueNanos = router.run(nowNanos());
                resize();
                LockSupport.parkNanos(dueNanos - nowNanos());
            }
        });
    }

    @Override
    public void startRoom(Task room) {
        synchronized (lock) {
            queue.add(new Entry(room, nowNanos()));
            timekeeper = null;
            lock.notifyAll();
        }
        resize();
    }

    @Override
    public void close(BooleanSupplier roomsEnded) {
        closing = true;
        boolean interrupted = Thread.interrupted();
        long deadlineNanos = nowNanos() + CLOSE_NANOS;
        while (!(roomsEnded.getAsBoolean() && (routerThread == null || !routerThread.isAlive()))
                && nowNanos() < deadlineNanos) {
            resize();
            LockSupport.parkNanos(SLOW_NANOS / 2);
        }
        synchronized (lock) {
            closed = true;
            lock.notifyAll();
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** There are never more threads than the pool's size plus one for each room. */
    private void resize() {
        synchronized (lock) {
            long nowNanos = nowNanos();
            int needed = poolSize;
            for (int i = 0; i < workers.size(); i++) {
                Worker worker = workers.get(i);
                needed += worker.busy && nowNanos - worker.busySinceNanos > SLOW_NANOS ? 1 : 0;
            }
            if (needed >= wanted || nowNanos - lastNeededNanos > SPARE_THREAD_NANOS) {
                if (needed < wanted) {
                    lock.notifyAll();
                }
                wanted = needed;
                lastNeededNanos = nowNanos;
            }
            while (workers.size() < wanted) {
                Worker worker = new Worker();
                start("presage-room", () -> work(worker));
                workers.add(worker);
            }
        }
    }

    private void work(Worker worker) {
        for (Entry entry = next(worker, null); entry != null; entry = next(worker, entry)) {
            entry.dueNanos = entry.task.run(nowNanos());
        }
    }

    /** Puts back what the worker has run, and waits for a room to be due. Returns null if the worker should end. */
    private @Nullable Entry next(Worker worker, @Nullable Entry last) {
        synchronized (lock) {
            worker.busy = false;
            if (last != null && last.dueNanos != DONE) {
                queue.add(last);
                timekeeper = queue.peek() == last ? null : timekeeper;
            }
            while (!closed && workers.size() <= wanted) {
                Entry first = queue.peek();
                long nowNanos = nowNanos();
                if (first != null && first.dueNanos <= nowNanos) {
                    worker.busy = true;
                    worker.busySinceNanos = nowNanos;
                    queue.remove();
                    callAnother();
                    return first;
                }
                idle(worker, first == null ? Long.MAX_VALUE : first.dueNanos - nowNanos);
            }
            workers.remove(worker);
            callAnother();
            return null;
        }
    }

    private void callAnother() {
        if (timekeeper == null && !queue.isEmpty()) {
            lock.notify();
        }
    }

    @SuppressWarnings("WaitNotInLoop") // The caller loops.
    private void idle(Worker worker, long untilDueNanos) {
        try {
            if (timekeeper == null && untilDueNanos != Long.MAX_VALUE) {
                timekeeper = worker;
                TimeUnit.NANOSECONDS.timedWait(lock, untilDueNanos);
            } else {
                lock.wait();
            }
        } catch (InterruptedException ignored) {
            // It was meant for a room that hung.
        }
        timekeeper = timekeeper == worker ? null : timekeeper;
    }

    private static Thread start(String name, Runnable job) {
        Thread thread = new Thread(job, name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}
