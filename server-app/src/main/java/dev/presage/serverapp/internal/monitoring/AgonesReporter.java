package dev.presage.serverapp.internal.monitoring;

import dev.presage.serverapp.internal.cli.UsageException;
import java.io.IOException;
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

    private final int port;
    private @Nullable Thread pinger;
    private volatile boolean closing;
    private volatile boolean failing;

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

    /** Reports ready for as long as that takes, since the sidecar may start later, and then pings while healthy. */
    public void start(BooleanSupplier healthy) {
        Thread thread = new Thread(() -> ping(healthy), "presage-agones");
        thread.setDaemon(true);
        thread.start();
        pinger = thread;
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
            LockSupport.parkNanos(healthy.getAsBoolean() && post("/health") ? PING_NANOS : RETRY_NANOS);
        }
    }

    private boolean post(String path) {
        try {
            send(path);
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

    private void send(String path) throws IOException {
        HttpURLConnection request = (HttpURLConnection)
                URI.create("http://localhost:" + port + path).toURL().openConnection(Proxy.NO_PROXY);
        try {
            request.setConnectTimeout(TIMEOUT_MILLIS);
            request.setReadTimeout(TIMEOUT_MILLIS);
            request.setInstanceFollowRedirects(false);
            request.setRequestProperty("Content-Type", "application/json");
            request.setDoOutput(true);
            try (OutputStream body = request.getOutputStream()) {
                body.write("{}".getBytes(StandardCharsets.UTF_8));
            }
            if (request.getResponseCode() / 100 != 2) {
                throw new IOException("it answered " + request.getResponseCode());
            }
        } finally {
            request.disconnect();
        }
    }
}
