package dev.presage.serverapp.internal.monitoring;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import dev.presage.serverapp.internal.cli.UsageException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reports ready, healthy and shut down to the Agones sidecar, through its REST API on this machine. */
public final class AgonesReporter implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(AgonesReporter.class);
    private static final String PORT_VARIABLE = "AGONES_SDK_HTTP_PORT";
    private static final int MAX_PORT = 65535;
    private static final int TIMEOUT_MILLIS = 1000;
    private static final long PING_NANOS = 1_000_000_000;
    private static final long RETRY_NANOS = 250_000_000;
    private static final int SHUTDOWN_TRIES = 3;
    private static final int MAX_ANSWER_BYTES = 1 << 20;

    /** How long the sidecar may take to start, before the server stops waiting to hear of its state. */
    private static final long SIDECAR_START_NANOS = 10_000_000_000L;

    /** What the sidecar has said of this server. */
    private enum Allocation {
        UNKNOWN,
        AWAITED,
        SETTLED
    }

    private final int port;
    private @Nullable Thread pinger;
    private volatile boolean closing;
    private volatile boolean failing;
    private volatile Allocation allocation = Allocation.SETTLED;
    private long startNanos;

    public AgonesReporter(int port) {
        this.port = port;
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
    public void start(BooleanSupplier healthy, boolean watchAllocation) {
        startNanos = System.nanoTime();
        allocation = watchAllocation ? Allocation.UNKNOWN : Allocation.SETTLED;
        Thread thread = new Thread(() -> ping(healthy), "presage-agones");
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

    /** Reports the shutdown, if the server had started. */
    @Override
    public void close() {
        if (pinger == null) {
            return;
        }
        closing = true;
        LockSupport.unpark(pinger);
        try {
            pinger.join(2 * TIMEOUT_MILLIS);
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

    private void ping(BooleanSupplier healthy) {
        while (!closing && !(healthy.getAsBoolean() && post("/ready"))) {
            LockSupport.parkNanos(RETRY_NANOS);
        }
        if (!closing) {
            LOG.info("Agones has been told that this server is ready.");
        }
        while (!closing) {
            if (allocation != Allocation.SETTLED) {
                askForState();
            }
            LockSupport.parkNanos(healthy.getAsBoolean() && post("/health") ? PING_NANOS : RETRY_NANOS);
        }
    }

    private void askForState() {
        String state;
        try {
            state = stateIn(call("GET", "/gameserver"));
        } catch (FileNotFoundException | JsonParseException e) {
            state = "";
        } catch (IOException e) {
            LOG.debug("The Agones sidecar did not tell this server's state. Trying again.", e);
            return;
        }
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

    /** Empty if the answer has none. */
    private static String stateIn(String gameServerJson) {
        JsonElement answer = JsonParser.parseString(gameServerJson);
        return answer instanceof JsonObject gameServer
                        && gameServer.get("status") instanceof JsonObject status
                        && status.get("state") instanceof JsonPrimitive state
                ? state.getAsString()
                : "";
    }

    private boolean post(String path) {
        try {
            call("POST", path);
            failing = false;
            return true;
        } catch (IOException e) {
            if (!failing) {
                LOG.warn(
                        "The Agones sidecar on port {} did not take {}: {}. Trying again.", port, path, e.getMessage());
            }
            failing = true;
            return false;
        }
    }

    /** Returns the answer. A path that the sidecar does not serve is a {@link FileNotFoundException}. */
    private String call(String method, String path) throws IOException {
        HttpURLConnection request = (HttpURLConnection)
                URI.create("http://localhost:" + port + path).toURL().openConnection(Proxy.NO_PROXY);
        try {
            request.setConnectTimeout(TIMEOUT_MILLIS);
            request.setReadTimeout(TIMEOUT_MILLIS);
            request.setInstanceFollowRedirects(false);
            request.setRequestMethod(method);
            if (!method.equals("GET")) {
                request.setRequestProperty("Content-Type", "application/json");
                request.setDoOutput(true);
                try (OutputStream body = request.getOutputStream()) {
                    body.write("{}".getBytes(StandardCharsets.UTF_8));
                }
            }
            int code = request.getResponseCode();
            if (code == HttpURLConnection.HTTP_NOT_FOUND || code == HttpURLConnection.HTTP_NOT_IMPLEMENTED) {
                throw new FileNotFoundException("it answered " + code);
            }
            if (code / 100 != 2) {
                throw new IOException("it answered " + code);
            }
            try (InputStream answer = request.getInputStream()) {
                return new String(answer.readNBytes(MAX_ANSWER_BYTES), StandardCharsets.UTF_8);
            }
        } finally {
            request.disconnect();
        }
    }
}
