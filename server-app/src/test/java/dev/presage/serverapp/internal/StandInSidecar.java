package dev.presage.serverapp.internal;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/** As much of the Agones sidecar as a host of rooms uses: a counter, labels, and the shutdown. */
final class StandInSidecar implements AutoCloseable {
    final AtomicLong count = new AtomicLong();
    volatile long capacity = 1000;
    volatile String labels = "{}";
    volatile boolean shutDown;

    private final HttpServer http;

    StandInSidecar() throws IOException {
        http = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        http.createContext("/", this::answer);
        http.start();
    }

    Map<String, String> environment() {
        return Map.of("AGONES_SDK_HTTP_PORT", Integer.toString(http.getAddress().getPort()));
    }

    @Override
    public void close() {
        http.stop(0);
    }

    private void answer(HttpExchange exchange) throws IOException {
        String body = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
        String call = exchange.getRequestMethod() + " " + exchange.getRequestURI();
        if (call.equals("PATCH /v1beta1/counters/rooms")) {
            JsonObject change = JsonParser.parseString(body).getAsJsonObject();
            capacity = change.has("capacity") ? change.get("capacity").getAsLong() : capacity;
            count.addAndGet(change.has("countDiff") ? change.get("countDiff").getAsLong() : 0);
        }
        shutDown |= call.equals("POST /shutdown");
        String answer = call.endsWith("/v1beta1/counters/rooms")
                ? "{\"name\": \"rooms\", \"count\": \"" + count + "\", \"capacity\": \"" + capacity + "\"}"
                : call.equals("GET /gameserver") ? "{\"object_meta\": {\"labels\": " + labels + "}}" : "{}";
        byte[] bytes = answer.getBytes(StandardCharsets.UTF_8);
        exchange.sendResponseHeaders(200, bytes.length);
        exchange.getResponseBody().write(bytes);
        exchange.close();
    }
}
