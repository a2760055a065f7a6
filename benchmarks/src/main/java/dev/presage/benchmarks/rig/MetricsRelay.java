package dev.presage.benchmarks.rig;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.Proxy;
import java.net.URI;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;

/** Fetches a page whenever {@link Program#ask} says so, from inside a namespace that the benchmark cannot reach. */
public final class MetricsRelay {
    private static final int TIMEOUT_MILLIS = 30_000;

    private MetricsRelay() {}

    public static void main(String[] args) throws IOException {
        URI page = URI.create(args[0]);
        BufferedReader questions = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.US_ASCII));
        System.out.println("ready");
        for (String question = questions.readLine(); question != null; question = questions.readLine()) {
            System.out.printf("%s%n%s%nend%n", question, fetch(page));
        }
    }

    private static String fetch(URI page) throws IOException {
        URLConnection connection = page.toURL().openConnection(Proxy.NO_PROXY);
        connection.setReadTimeout(TIMEOUT_MILLIS);
        connection.setRequestProperty("Connection", "close");
        try (InputStream body = connection.getInputStream()) {
            return new String(body.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
