package dev.presage.serverapp.internal.monitoring;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import dev.presage.serverapp.internal.cli.UsageException;
import dev.presage.serverapp.internal.hosting.HostedRooms;
import dev.presage.serverapp.internal.hosting.RunningServer;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reports ready, healthy, free rooms and shut down to the Agones sidecar, and learns what the fleet wants. */
public final class AgonesReporter implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(AgonesReporter.class);
    private static final String PORT_VARIABLE = "AGONES_SDK_HTTP_PORT";
    private static final int MAX_PORT = 65535;
    private static final String DRAIN_LABEL = "presage.dev/drain";
    private static final long PING_NANOS = 1_000_000_000;
    private static final long RETRY_NANOS = 250_000_000;
    private static final int SHUTDOWN_TRIES = 3;

    /** How long the sidecar may take to start, before the server stops waiting to hear of its state. */
    private static final long SIDECAR_START_NANOS = 10_000_000_000L;

    /** What the sidecar has said of this server. */
    private enum Allocation {
        UNKNOWN,
        AWAITED,
        SETTLED
    }

    private final AgonesSidecar sidecar;
    private @Nullable Thread pinger;
    private volatile boolean closing;
    private volatile boolean failing;
    private volatile boolean drainWanted;
    private volatile Allocation allocation = Allocation.SETTLED;
    private long startNanos;

    public AgonesReporter(int port) {
        sidecar = new AgonesSidecar(port);
    }

    /** The sidecar's port, if this process runs under Agones. */
    public static OptionalInt portIn(Map<String, String> environment) {
        String text = environment.getOrDefault(PORT_VARIABLE, "").strip();
        if (text.isEmpty()) {
            return OptionalInt.empty();
        }
        int port = text.matches("\\d{1,5}") ? Integer.parseInt(text) : 0;
        if (port < 1 || port > MAX_PORT) {
            throw new UsageException(
                    PORT_VARIABLE + " is '" + text + "', which is not a port. Correct it, or unset it outside Agones.");
        }
        return OptionalInt.of(port);
    }

    /**
     * Reports ready for as long as that takes, since the sidecar may start later, and then pings while healthy.
     *
     * @param watchAllocation whether to keep {@link #awaitsAllocation} up to date
     */
    public void start(RunningServer server, int maxRooms, boolean watchAllocation) {
        AgonesRooms counter = server instanceof HostedRooms rooms ? new AgonesRooms(sidecar, rooms, maxRooms) : null;
        startNanos = System.nanoTime();
        allocation = watchAllocation ? Allocation.UNKNOWN : Allocation.SETTLED;
        Thread thread = new Thread(() -> ping(() -> server.problem().isEmpty(), counter), "presage-agones");
        thread.setDaemon(true);
        thread.start();
        pinger = thread;
    }

    /** Whether the server still waits in its fleet for a match. Call it on the thread that called {@link #start}. */
    public boolean awaitsAllocation() {
        Allocation known = allocation;
        return known == Allocation.AWAITED
                || (known == Allocation.UNKNOWN && System.nanoTime() - startNanos < SIDECAR_START_NANOS);
    }

    /** Whether the GameServer of a host of rooms has been labelled to drain. */
    public boolean wantsDrain() {
        return drainWanted;
    }

    /** Reports the shutdown, if the server had started. */
    @Override
    public void close() {
        if (pinger == null) {
            return;
        }
        closing = true;
        LockSupport.unpark(pinger);
        try {
            pinger.join(2 * AgonesSidecar.TIMEOUT.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        for (int tries = 0; tries < SHUTDOWN_TRIES; tries++) {
            if (post("/shutdown")) {
                return;
            }
            LockSupport.parkNanos(RETRY_NANOS);
        }
        LOG.warn("Agones could not be told of the shutdown. It will notice when the health pings stop.");
    }

    private void ping(BooleanSupplier healthy, @Nullable AgonesRooms counter) {
        while (!closing && !(healthy.getAsBoolean() && post("/ready"))) {
            LockSupport.parkNanos(RETRY_NANOS);
        }
        if (!closing) {
            LOG.info("Agones has been told that this server is ready.");
        }
        while (!closing) {
            if (allocation != Allocation.SETTLED || counter != null) {
                askForState();
            }
            if (counter != null) {
                counter.update();
            }
            LockSupport.parkNanos(healthy.getAsBoolean() && post("/health") ? PING_NANOS : RETRY_NANOS);
        }
    }

    private void askForState() {
        JsonElement gameServer;
        try {
            gameServer = sidecar.get("/gameserver");
        } catch (FileNotFoundException e) {
            gameServer = JsonNull.INSTANCE;
        } catch (IOException e) {
            LOG.debug("The Agones sidecar did not tell this server's state. Trying again.", e);
            return;
        }
        if (AgonesSidecar.textAt(gameServer, "object_meta", "labels", DRAIN_LABEL)
                .equals("true")) {
            drainWanted = true;
        }
        if (allocation != Allocation.SETTLED) {
            onState(AgonesSidecar.textAt(gameServer, "status", "state"));
        }
    }

    private void onState(String state) {
        if (state.equals("Allocated")) {
            LOG.info("Agones has allocated this server, so --seconds counts from now.");
            allocation = Allocation.SETTLED;
        } else if (!state.isEmpty()) {
            allocation = Allocation.AWAITED;
        } else if (allocation == Allocation.UNKNOWN) {
            LOG.warn("The Agones sidecar does not tell this server's state, so --seconds counts from now.");
            allocation = Allocation.SETTLED;
        }
    }

    private boolean post(String path) {
        try {
            sidecar.send("POST", path, "{}");
            failing = false;
            return true;
        } catch (IOException e) {
            if (!failing) {
                LOG.warn(
                        "The Agones sidecar on port {} did not take {}: {}. Trying again.",
                        sidecar.port,
                        path,
                        e.getMessage());
            }
            failing = true;
            return false;
        }
    }
}
