package dev.presage.serverapp.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.World;
import com.artemis.WorldConfigurationBuilder;
import com.sun.net.httpserver.HttpServer;
import dev.presage.client.ClientPlugin;
import dev.presage.client.ConnectionState;
import dev.presage.client.NetClient;
import dev.presage.demo.arena.Arena;
import dev.presage.security.ConnectToken;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServerCommandTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --tick-rat 30                      | --tick-rate
            --tick-rate fast                   | not a whole number
            --tick-rate 20 --snapshot-rate 30  | exceeds the tick rate
            --port 70000                       | 65535
            --game chess                       | arena, kickoff, racer, tower
            --port 0 --npcs -1                 | 'npcs' is -1
            --port 0 --world-size 10           | 'world-size' is 10
            --view-radius NaN                  | not a number
            --seconds 0                        | above zero
            --lan-name Club                    | Add --bind 0.0.0.0
            --server-id a                      | add --key
            --key missing.key                  | missing.key
            --game-jar pom.xml                 | not a jar
            --report missing/report.json       | no folder
            --trace .                          | is a folder
            --trace same --report ./same       | its own file
            --record pom.xml                   | name a folder, or put {time} in the name
            --record missing/                  | does not exist
            --bind 127.0.0.1:80                | not a known address
            --port 0 --option lag-compensation=maybe | Choose on or off
            """)
    void aWrongArgumentExitsWithTwoAndARemedyAlsoWhenOnlyPrintingTheConfig(String args, String remedy) {
        for (String line : List.of(args, args + " --print-config")) {
            ServerRun run = ServerRun.finish((Object[]) line.split(" "));

            assertThat(run.exitCode()).as(line).isEqualTo(2);
            assertThat(run.err()).contains(remedy).doesNotContain("\tat ");
        }
    }

    @Test
    void aTokenHolderJoinsAndShowsInTheTraceTheMetricsAndTheReport() throws IOException {
        Path key = folder.resolve("server.key");
        Path token = folder.resolve("ada.token");
        Path trace = folder.resolve("trace.csv");
        Path report = folder.resolve("report.json");
        assertThat(ServerRun.finish("keygen", "--out", key).exitCode()).isZero();
        assertThat(ServerRun.finish("keygen", "--out", key).exitCode()).isEqualTo(2);
        ServerRun.finish(
                "token", "--key", key, "--player", "ada", "--out", token, "--lifetime", "2d", "--server-id", "eu");
        assertThat(ConnectToken.read(token).expiry()).isAfter(Instant.now().plus(Duration.ofHours(47)));

        try (ServerRun run = ServerRun.start(
                "--port",
                0,
                "--key",
                key,
                "--server-id",
                "eu",
                "--metrics-port",
                0,
                "--trace",
                trace,
                "--report",
                report)) {
            String address = "127.0.0.1:" + run.portAfter("listening on ");
            World client = new World(new WorldConfigurationBuilder()
                    .with(ClientPlugin.connect(Arena.GAME, address)
                            .token(ConnectToken.read(token))
                            .joinTimeout(Duration.ofMinutes(1)))
                    .build());
            int metricsPort = run.portAfter("http://");
            long[] lastNanos = {System.nanoTime()};
            try {
                ServerRun.await("the join", () -> {
                    client.setDelta((System.nanoTime() - lastNanos[0]) / 1e9f);
                    lastNanos[0] = System.nanoTime();
                    client.process();
                    return client.getSystem(NetClient.class).state() == ConnectionState.CONNECTED;
                });
                ServerRun.await("the gauge", () -> get(metricsPort, "/metrics").contains("presage_clients_peak 1"));
            } finally {
                client.dispose();
            }
            assertThat(run.out()).doesNotContain("open server");
        }

        assertThat(Files.readString(trace))
                .startsWith("time_ms,tick,entity,role,x,y,z\n")
                .contains(",player,", ",npc,", ",other,");
        assertThat(Files.readString(report))
                .contains("\"clientsPeak\": 1,", "\"rejectedPackets\": 0,", "lateTicks", "tickMicrosP99")
                .containsPattern("\"wireBytesSent\": [1-9]\\d{3,}, \"wireBytesReceived\": [1-9]\\d{3,}");
    }

    @Test
    void aTakenPortExitsWithOneAndLeavesTheTraceAlone() throws IOException {
        Path trace = Files.writeString(folder.resolve("trace.csv"), "precious");
        try (ServerRun first = ServerRun.start("--port", 0)) {
            int port = first.portAfter("listening on ");

            ServerRun second = ServerRun.finish("--port", port, "--trace", trace);

            assertThat(second.exitCode()).isEqualTo(1);
            assertThat(second.err()).contains(Integer.toString(port));
            assertThat(trace).hasContent("precious");
            assertThat(first.out()).contains("open server", "--bind 0.0.0.0");
        }
    }

    @Test
    void aFailingRuleIsNamedWithItsTickAndTheReportIsStillWritten() throws IOException {
        Path jar = GameJars.build(folder, "if (tick >= 3) throw new IllegalStateException(\"boom\");");

        ServerRun run = ServerRun.finish("--port", 0, "--game-jar", jar, "--report", folder.resolve("report.json"));

        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err())
                .containsPattern("Mine failed at tick \\d+: .*boom")
                .doesNotContain("\tat ");
        assertThat(folder.resolve("report.json")).content().contains("\"ticks\"");
    }

    @Test
    void healthFailsWhileTicksStopAndTheStallShowsInTheReport() throws IOException {
        Path hold = folder.resolve("hold");
        Path jar = GameJars.build(
                folder,
                "while (new java.io.File(java.net.URI.create(\"" + hold.toUri()
                        + "\")).exists()) java.util.concurrent.locks.LockSupport.parkNanos(1000000);");
        try (ServerRun run = ServerRun.start(
                "--port", 0, "--game-jar", jar, "--metrics-port", 0, "--report", folder.resolve("report.json"))) {
            int port = run.portAfter("http://");
            ServerRun.await("health", () -> get(port, "/health").equals("ok\n"));
            Files.createFile(hold);
            ServerRun.await("sickness", () -> get(port, "/health").equals("503"));
            Files.delete(hold);
            ServerRun.await("catching up", () -> !get(port, "/metrics").contains("presage_skipped_ticks_total 0"));
            ServerRun.await("recovery", () -> get(port, "/health").equals("ok\n"));
        }
        assertThat(folder.resolve("report.json")).content().containsPattern("\"lateTicks\": \\d\\d");
    }

    @Test
    void agonesHearsReadyHealthyAndShutdownThoughEachFirstCallFails() throws IOException {
        List<String> calls = new CopyOnWriteArrayList<>();
        HttpServer sidecar = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        sidecar.createContext("/", exchange -> {
            String call = exchange.getRequestMethod() + " " + exchange.getRequestURI() + " "
                    + new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
            boolean repeated = calls.contains(call);
            calls.add(call);
            exchange.sendResponseHeaders(repeated ? 200 : 503, -1);
            exchange.close();
        });
        sidecar.start();
        try (ServerRun run = new ServerRun(
                Map.of("AGONES_SDK_HTTP_PORT", "" + sidecar.getAddress().getPort()), "--port", 0)) {
            run.portAfter("listening on ");
            ServerRun.await("two pings", () -> Collections.frequency(calls, "POST /health {}") >= 2);
        } finally {
            sidecar.stop(0);
        }
        assertThat(calls)
                .startsWith("POST /ready {}", "POST /ready {}")
                .endsWith("POST /shutdown {}", "POST /shutdown {}");
    }

    @Test
    void underAgonesTheSecondsCountFromTheAllocation() throws IOException {
        AtomicInteger questions = new AtomicInteger();
        HttpServer sidecar = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        sidecar.createContext("/", exchange -> {
            boolean asked = (exchange.getRequestMethod() + exchange.getRequestURI()).equals("GET/gameserver");
            String state = asked && questions.incrementAndGet() > 1 ? "Allocated" : "Ready";
            byte[] answer = """
                    {"object_meta": {"labels": {"state": "Allocated"}}, "status": {"state": "%s"}}
                    """.formatted(state).getBytes(StandardCharsets.UTF_8);
            exchange.sendResponseHeaders(200, answer.length);
            exchange.getResponseBody().write(answer);
            exchange.close();
        });
        sidecar.start();
        try (ServerRun run = new ServerRun(
                Map.of("AGONES_SDK_HTTP_PORT", "" + sidecar.getAddress().getPort()), "--port", 0, "--seconds", 0.1)) {
            assertThat(run.exitCode()).isZero();
        } finally {
            sidecar.stop(0);
        }
        assertThat(questions).hasValue(2);
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Windows has no SIGTERM")
    void sigtermWritesTheReportAndExitsWithZero() throws Exception {
        Path log = folder.resolve("log");
        Path report = folder.resolve("report.json");
        ProcessBuilder builder = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED",
                        "-cp",
                        System.getProperty("java.class.path"),
                        ServerMain.class.getName(),
                        "--port",
                        "0",
                        "--report",
                        report.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().remove("AGONES_SDK_HTTP_PORT");
        Process server = builder.start();
        try {
            ServerRun.await(
                    "the start",
                    () -> org.assertj.core.api.Assertions.contentOf(log.toFile())
                            .contains("listening on"));
            server.destroy();
            assertThat(server.waitFor(1, TimeUnit.MINUTES)).isTrue();
        } finally {
            server.destroyForcibly();
        }
        assertThat(server.exitValue()).isZero();
        assertThat(report).content().contains("\"ticks\"");
    }

    /** The body, or the status if that is not 200. */
    private static String get(int port, String path) {
        try {
            HttpURLConnection request = (HttpURLConnection)
                    URI.create("http://127.0.0.1:" + port + path).toURL().openConnection(Proxy.NO_PROXY);
            return request.getResponseCode() == 200
                    ? new String(request.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                    : Integer.toString(request.getResponseCode());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
