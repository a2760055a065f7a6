package dev.presage.serverapp.internal.monitoring;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Calls the Agones sidecar's REST API on this machine. A path that it does not serve is a {@link FileNotFoundException}. */
final class AgonesSidecar {
    static final Duration TIMEOUT = Duration.ofSeconds(1);

    final int port;

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    AgonesSidecar(int port) {
        this.port = port;
    }

    /** The text at this path of member names, or empty. */
    static String textAt(JsonElement json, String... names) {
        JsonElement at = json;
        for (String name : names) {
            at = at instanceof JsonObject object && object.has(name) ? object.get(name) : JsonNull.INSTANCE;
        }
        return at instanceof JsonPrimitive text ? text.getAsString() : "";
    }

    /** An answer that is not JSON reads as one that says nothing. */
    JsonElement get(String path) throws IOException {
        try {
            return JsonParser.parseString(call(request(path).GET()));
        } catch (JsonParseException e) {
            return JsonNull.INSTANCE;
        }
    }

    void send(String method, String path, String json) throws IOException {
        call(request(path)
                .header("Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofString(json)));
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create("http://localhost:" + port + path));
    }

    private String call(HttpRequest.Builder request) throws IOException {
        CompletableFuture<HttpResponse<String>> pending =
                http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString());
        HttpResponse<String> answer;
        try {
            answer = pending.get(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException e) {
            pending.cancel(true);
            throw new IOException("it did not answer", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the call was interrupted");
        }
        int code = answer.statusCode();
        if (code == HttpURLConnection.HTTP_NOT_FOUND || code == HttpURLConnection.HTTP_NOT_IMPLEMENTED) {
            throw new FileNotFoundException("it answered " + code);
        }
        if (code / 100 != 2) {
            throw new IOException("it answered " + code);
        }
        return answer.body();
    }
}
