package dev.presage.aeron.internal;

import dev.presage.transport.TransportException;
import dev.presage.transport.internal.RateLimit;
import java.io.IOException;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.agrona.CloseHelper;
import org.agrona.concurrent.ManyToOneConcurrentArrayQueue;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The daemon thread that reads the sockets and runs the driver. It sleeps until a datagram arrives, a message is sent or
 * a timer is due, so it neither adds delay nor spins.
 */
final class NetworkThread implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(NetworkThread.class);
    private static final long MILLI = 1_000_000;
    private static final long IDLE_NANOS = 200 * MILLI;
    private static final long FLUSH_NANOS = 1000 * MILLI;
    private static final long CLOSE_NANOS = 5000 * MILLI;

    /**
     * The driver's duty cycle keeps Aeron's timers and windows. It visits every stream, so the more connections there are,
     * the less often it runs. Messages do not wait for it.
     */
    private static final long DUTY_NANOS_PER_CONNECTION = 400_000;

    private static final long MIN_DUTY_NANOS = 20 * MILLI;
    private static final long MAX_DUTY_NANOS = 100 * MILLI;
    private static final long HURRIED_DUTY_NANOS_PER_CONNECTION = 50_000;

    /** Waking costs more than a datagram, so with many connections it pays to let work gather, for up to 3 ms. */
    private static final long REST_NANOS_PER_CONNECTION = 10_000;

    private static final long MAX_REST_NANOS = 3 * MILLI;

    private static final int CONNECTIONS_WITHOUT_REST = 8;

    /** Each round takes one of the client's commands. */
    private static final int MAX_ROUNDS = 64;

    private final RateLimit warnings = new RateLimit(0.1, 3);
    private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
    private final List<Port> ports = new ArrayList<>();
    private final AtomicBoolean woken = new AtomicBoolean();
    private final Consumer<SelectionKey> reader = key -> ((Runnable) key.attachment()).run();
    private final Datagram incoming = new Datagram();
    private final CountDownLatch ended = new CountDownLatch(1);
    private final Queue<OutgoingStream> sending;
    private final EmbeddedDriver driver;
    private final Selector selector;
    private final Thread thread;
    private volatile boolean hurried;
    private long dutyNanos = System.nanoTime();
    private long serviceDueNanos = dutyNanos;
    private int connections;
    private boolean closing;
    private long closeDeadlineNanos;

    NetworkThread(String name, List<AeronStream> received, int expectedConnections, int mostConnections) {
        sending = new ManyToOneConcurrentArrayQueue<>(2 * mostConnections);
        driver = new EmbeddedDriver(received, expectedConnections, mostConnections, this::warn);
        try {
            selector = Selector.open();
        } catch (IOException e) {
            driver.close();
            throw new TransportException(
                    "The network could not start: " + e.getMessage() + ". Raise the limit on open files.", e);
        }
        thread = new Thread(this::run, name);
        thread.setDaemon(true);
        thread.start();
    }

    /** From any thread: says that there is something to do. */
    void wake() {
        if (!woken.getAndSet(true)) {
            selector.wakeup();
        }
    }

    /** From any thread: has a stream's messages sent. Returns false if that is left to the duty cycle. */
    boolean sendSoon(OutgoingStream stream) {
        boolean queued = sending.offer(stream);
        if (!queued) {
            hurry();
        }
        if (!queued || Thread.currentThread() != thread) {
            wake();
        }
        return queued;
    }

    /** Brings the driver's next duty cycle forward. */
    void hurry() {
        hurried = true;
    }

    /** For a port that has something due sooner than it last said. */
    void serviceSoon() {
        serviceDueNanos = dutyNanos;
    }

    /** From any thread. */
    void endRest() {
        LockSupport.unpark(thread);
    }

    /** From any thread. */
    void add(Port port) {
        execute(() -> {
            ports.add(port);
            try {
                port.start();
            } catch (IOException e) {
                warn(e);
                port.release();
            }
        });
    }

    /** From any thread: waits a bounded time until Aeron has sent what it can. */
    void flush() {
        CountDownLatch flushed = new CountDownLatch(1);
        execute(() -> {
            hurry();
            runDriver();
            flushed.countDown();
        });
        await(flushed, FLUSH_NANOS);
    }

    /** From any thread: lets last messages leave, then releases every port and the driver. */
    @Override
    public void close() {
        execute(() -> {
            closing = true;
            closeDeadlineNanos = System.nanoTime() + FLUSH_NANOS;
        });
        await(ended, CLOSE_NANOS);
    }

    EmbeddedDriver driver() {
        return driver;
    }

    /** The buffer that ports read into. */
    Datagram incoming() {
        return incoming;
    }

    /** @param read takes a bounded number of datagrams from the socket */
    void register(DatagramChannel socket, Runnable read) throws IOException {
        socket.configureBlocking(false);
        socket.register(selector, SelectionKey.OP_READ, read);
    }

    /** Logs a fault without letting its repeats flood the log. */
    synchronized void warn(Throwable fault) {
        if (warnings.allows(System.nanoTime())) {
            LOG.warn("The network thread carries on after a fault: {}", fault.toString());
            LOG.debug("The fault in full", fault);
        }
    }

    /** From any thread. */
    void execute(Runnable task) {
        tasks.add(task);
        wake();
    }

    private void run() {
        try {
            boolean running = true;
            while (running) {
                try {
                    running = cycle();
                } catch (Exception | InternalError e) { // A fault in a mapped file is an InternalError.
                    warn(e);
                    running = !closing;
                    LockSupport.parkNanos(MILLI);
                }
            }
        } finally {
            ports.forEach(port -> CloseHelper.quietClose(port::release));
            CloseHelper.quietCloseAll(selector, driver);
            ended.countDown();
        }
    }

    private boolean cycle() throws IOException {
        Thread.interrupted(); // A stray interrupt would close the sockets.
        woken.set(false);
        for (Runnable task = tasks.poll(); task != null; task = tasks.poll()) {
            task.run();
            serviceSoon();
        }
        long nowNanos = System.nanoTime();
        sendQueued(nowNanos);
        boolean dutyDue = nanosUntilDuty(nowNanos) <= 0;
        if (dutyDue) {
            runDriver();
        }
        if (dutyDue || ports.size() == 1 || nowNanos - serviceDueNanos >= 0) {
            servicePorts();
        }
        nowNanos = System.nanoTime();
        long waitNanos = sending.isEmpty() ? Math.min(serviceDueNanos - nowNanos, nanosUntilDuty(nowNanos)) : 0;
        if (closing && isFlushed()) {
            return false;
        }
        long restNanos = restNanos();
        if (restNanos > 0) {
            LockSupport.parkNanos(restNanos);
        }
        waitAndRead(waitNanos - restNanos);
        return true;
    }

    private void sendQueued(long nowNanos) {
        for (int left = sending.size(); left > 0; left--) {
            OutgoingStream stream = sending.poll();
            if (stream != null) {
                stream.send(nowNanos);
            }
        }
    }

    private long nanosUntilDuty(long nowNanos) {
        long periodNanos = connections == 0
                ? IDLE_NANOS
                : Math.max(MIN_DUTY_NANOS, Math.min(MAX_DUTY_NANOS, connections * DUTY_NANOS_PER_CONNECTION));
        if (hurried) {
            periodNanos = Math.min(periodNanos, connections * HURRIED_DUTY_NANOS_PER_CONNECTION);
        }
        return dutyNanos + periodNanos - nowNanos;
    }

    private void runDriver() {
        dutyNanos = System.nanoTime();
        if (hurried) {
            hurried = false;
            driver.work(); // Finding a gap does not count as work, and the next round deals with it.
        } else if (!driver.keepTime()) {
            return;
        }
        int rounds = 1;
        while (driver.work() && rounds < MAX_ROUNDS) {
            rounds++;
        }
        if (rounds == MAX_ROUNDS) {
            hurry();
        }
    }

    private void servicePorts() {
        long nowNanos = System.nanoTime();
        long waitNanos = IDLE_NANOS;
        connections = 0;
        for (int i = ports.size() - 1; i >= 0; i--) {
            Port port = ports.get(i);
            waitNanos = Math.min(waitNanos, port.service(nowNanos));
            if (port.isReleased()) {
                ports.remove(i);
            } else {
                connections += port.connectionCount();
            }
        }
        serviceDueNanos = nowNanos + waitNanos;
    }

    private long restNanos() {
        return connections <= CONNECTIONS_WITHOUT_REST
                ? 0
                : Math.min(MAX_REST_NANOS, connections * REST_NANOS_PER_CONNECTION);
    }

    private void waitAndRead(long waitNanos) throws IOException {
        if (woken.get() || waitNanos <= 0) {
            selector.selectNow(reader);
        } else if (waitNanos >= MILLI) {
            selector.select(reader, waitNanos / MILLI);
        } else {
            LockSupport.parkNanos(waitNanos); // A selector counts in whole milliseconds.
            selector.selectNow(reader);
        }
    }

    private boolean isFlushed() {
        long nowNanos = System.nanoTime();
        return nowNanos - closeDeadlineNanos > 0
                || (sending.isEmpty() && ports.stream().noneMatch(port -> port.holdsMessages(nowNanos)));
    }

    /** Waits even on an interrupted thread, which is how many programs come to close things. */
    private static void await(CountDownLatch latch, long nanos) {
        boolean interrupted = Thread.interrupted();
        try {
            if (!latch.await(nanos, TimeUnit.NANOSECONDS)) {
                LOG.debug("The network thread did not answer in time");
            }
        } catch (InterruptedException e) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
