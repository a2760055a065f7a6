package dev.presage.serverapp.internal.monitoring;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.presage.server.RoomHost;
import dev.presage.server.ServerStats;
import dev.presage.serverapp.internal.hosting.HostedRooms;
import dev.presage.serverapp.internal.hosting.RoomStatus;
import dev.presage.serverapp.internal.hosting.RunningServer;
import dev.presage.serverapp.internal.hosting.ServerStatus;
import io.prometheus.metrics.core.metrics.CounterWithCallback;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import io.prometheus.metrics.exporter.httpserver.MetricsHandler;
import io.prometheus.metrics.instrumentation.jvm.JvmMetrics;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/** Serves {@code /metrics} and {@code /health} over HTTP. */
public final class MetricsEndpoint implements AutoCloseable {
    private static final int THREADS = 8;

    /** The JDK's server takes its limits from system properties, and by default has none. */
    private static final Map<String, String> LIMITS = Map.of(
            "sun.net.httpserver.maxReqTime", "5",
            "sun.net.httpserver.maxRspTime", "10",
            "jdk.httpserver.maxConnections", "64");

    private final HttpServer http;
    private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    private final PrometheusRegistry registry = new PrometheusRegistry();
    private volatile Supplier<Optional<String>> problem = () -> Optional.of("not ticking");

    private MetricsEndpoint(HttpServer http) {
        this.http = http;
        JvmMetrics.builder().register(registry);
        http.createContext("/metrics", new MetricsHandler(registry));
        http.createContext("/health", this::answerHealth);
        http.setExecutor(threads);
        http.start();
    }

    /** Listens at once, and is unhealthy until {@link #start}. */
    public static MetricsEndpoint bind(InetSocketAddress address) throws IOException {
        LIMITS.forEach(System.getProperties()::putIfAbsent);
        try {
            return new MetricsEndpoint(HttpServer.create(address, 0));
        } catch (IOException e) {
            throw new IOException(
                    "Cannot serve metrics on " + address.getHostString() + ":" + address.getPort() + ": "
                            + e.getMessage() + ". Choose another --metrics-port, or check --bind.",
                    e);
        }
    }

    public void start(RunningServer server) {
        Supplier<ServerStatus> status = server::status;
        Supplier<ServerStats> stats = () -> status.get().stats();
        counter("ticks", "Ticks run", () -> stats.get().ticks());
        counter(
                "late_ticks",
                "Ticks begun more than one tick late",
                () -> status.get().lateTicks());
        counter(
                "skipped_ticks",
                "Ticks never run, after a stall",
                () -> stats.get().skippedTicks());
        counter(
                "busy_seconds",
                "Time spent in frames that ran a tick",
                () -> status.get().busySeconds());
        counter(
                "rejected_packets",
                "Packets that were malformed, forged or over a limit",
                () -> stats.get().rejectedPackets());
        counter(
                "late_inputs",
                "Inputs that had to be substituted",
                () -> stats.get().lateInputs());
        counter(
                "dropped_presses",
                "Presses that came over a second late",
                () -> stats.get().droppedPresses());
        counter("sent_bytes", "Payload sent", () -> stats.get().bytesSent());
        counter("received_bytes", "Payload received", () -> stats.get().bytesReceived());
        counter("wire_sent_bytes", "Sent, with all headers", () -> stats.get().wireBytesSent());
        counter(
                "wire_received_bytes",
                "Received, with all headers",
                () -> stats.get().wireBytesReceived());
        gauge(
                "clients",
                "Players, those in their grace period included",
                () -> stats.get().clients());
        gauge("clients_peak", "Most players at once", () -> stats.get().clientsPeak());
        gauge(
                "tick_p99_seconds",
                "99th percentile of a frame that ran a tick, since the start",
                () -> status.get().frameMicrosP99() / 1e6);
        counter(
                "deferred_sends",
                "Datagrams that found the socket's buffer full",
                () -> stats.get().deferredSends());
        counter(
                "dropped_sends",
                "Datagrams that never left for that reason",
                () -> stats.get().droppedSends());
        gauge(
                "healthy",
                "1 while the server ticks and can take players",
                () -> server.problem().isEmpty() ? 1 : 0);
        if (server instanceof HostedRooms rooms) {
            addRooms(rooms);
        }
        problem = server::problem;
    }

    private void addRooms(HostedRooms rooms) {
        RoomHost host = rooms.host();
        gauge("rooms", "Rooms that are open", () -> host.rooms().size());
        gauge("rooms_free", "Rooms that may still open", host::freeRooms);
        gauge("rooms_peak", "Most rooms at once", host::roomsPeak);
        counter("rooms_opened", "Rooms opened", rooms::roomsOpened);
        counter("rooms_failed", "Rooms ended by an exception or a hang", rooms::roomsFailed);
        GaugeWithCallback.builder()
                .name("presage_room_clients")
                .help("Players in one room")
                .labelNames("slot")
                .callback(callback -> rooms.rooms()
                        .forEach(room -> callback.call(room.stats().clients(), Integer.toString(room.slot()))))
                .register(registry);
        roomCounter(rooms, "ticks", "Ticks run", room -> room.stats().ticks());
        roomCounter(rooms, "late_ticks", "Ticks begun more than one tick late", RoomStatus::lateTicks);
        roomCounter(rooms, "busy_seconds", "Time spent in frames that ran a tick", RoomStatus::busySeconds);
        roomCounter(
                rooms,
                "late_inputs",
                "Inputs that had to be substituted",
                room -> room.stats().lateInputs());
        roomCounter(rooms, "sent_bytes", "Payload sent", room -> room.stats().bytesSent());
    }

    private void roomCounter(HostedRooms rooms, String name, String help, ToDoubleFunction<RoomStatus> value) {
        CounterWithCallback.builder()
                .name("presage_room_" + name + "_total")
                .help(help + ", in one room")
                .labelNames("slot")
                .callback(callback -> rooms.rooms()
                        .forEach(room -> callback.call(value.applyAsDouble(room), Integer.toString(room.slot()))))
                .register(registry);
    }

    public int port() {
        return http.getAddress().getPort();
    }

    @Override
    public void close() {
        http.stop(0);
        threads.shutdownNow();
    }

    private void counter(String name, String help, DoubleSupplier value) {
        CounterWithCallback.builder()
                .name("presage_" + name + "_total")
                .help(help)
                .callback(callback -> callback.call(value.getAsDouble()))
                .register(registry);
    }

    private void gauge(String name, String help, DoubleSupplier value) {
        GaugeWithCallback.builder()
                .name("presage_" + name)
                .help(help)
                .callback(callback -> callback.call(value.getAsDouble()))
                .register(registry);
    }

    private void answerHealth(HttpExchange exchange) throws IOException {
        try (exchange) {
            Optional<String> found = problem.get();
            byte[] body = (found.orElse("ok") + "\n").getBytes(StandardCharsets.UTF_8);
            boolean head = exchange.getRequestMethod().equals("HEAD");
            exchange.getResponseHeaders().set("Content-Type", "text/plain; charset=utf-8");
            exchange.sendResponseHeaders(
                    found.isEmpty() ? HttpURLConnection.HTTP_OK : HttpURLConnection.HTTP_UNAVAILABLE,
                    head ? -1 : body.length);
            if (!head) {
                exchange.getResponseBody().write(body);
            }
        }
    }
}
