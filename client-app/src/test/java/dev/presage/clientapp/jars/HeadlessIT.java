package dev.presage.clientapp.jars;

import static org.assertj.core.api.Assertions.assertThat;

import dev.presage.security.ServerKey;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The two real jars, over UDP on loopback. */
class HeadlessIT {
    @TempDir
    private Path folder;

    private Programs programs;

    @BeforeEach
    void prepare() {
        programs = new Programs(folder);
    }

    @AfterEach
    void endPrograms() {
        programs.close();
    }

    @Test
    void aBotLearnsTheGameFromTheServerAndPlaysOverASlowLink() throws IOException {
        String address = programs.server("--game", "racer", "--npcs", "2").address();

        programs.client(
                        "--connect",
                        address,
                        "--headless",
                        "--bot",
                        "--link",
                        "delay=100ms",
                        "--seconds",
                        "3",
                        "--report",
                        "report.json",
                        "--trace",
                        "trace.csv")
                .assertExit(0);

        Path report = folder.resolve("report.json");
        Path trace = folder.resolve("trace.csv");
        assertThat(Program.read(report))
                .contains(
                        "frames",
                        "corrections",
                        "snaps",
                        "lateInputs",
                        "cause.late_input",
                        "interpolationDelayMs",
                        "reconnects");
        assertThat(Program.figure(report, "snapshots")).isPositive();
        assertThat(Program.figure(report, "rttMs")).isGreaterThan(150);
        assertThat(Program.read(trace)).startsWith("time_ms,tick,entity,role,x,y,z\n");
        assertThat(TraceRow.places(TraceRow.read(trace, "local"))).isGreaterThan(5);
        assertThat(TraceRow.places(TraceRow.read(trace, "remote"))).isGreaterThan(5);
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Windows has no SIGTERM")
    void aClientWithoutABotStandsStillAndOnSigtermSaysGoodbyeAndReports() throws IOException {
        Programs.Server server = programs.server("--npcs", "0");
        Path trace = folder.resolve("trace.csv");
        Program client = programs.client(
                "--connect",
                server.address(),
                "--headless",
                "--name",
                "Ada",
                "--report",
                "report.json",
                "--trace",
                "trace.csv");
        client.await("frames", () -> TraceRow.read(trace, "local").size() > 30);

        client.terminate().assertExit(0);

        assertThat(Program.figure(folder.resolve("report.json"), "frames")).isGreaterThan(30);
        assertThat(TraceRow.places(TraceRow.read(trace, "local"))).isEqualTo(1);
        server.program().awaitOutput("(?i)Ada.*(left|quit)");
    }

    @Test
    void lightBotsJoinAUsersGameAndAClientWithoutItIsToldWhatItLacks() throws IOException {
        String jar = programs.sampleJar(false);
        Programs.Server server = programs.server("--game-jar", jar, "--seconds", "120");

        Program stranger = programs.client("--connect", server.address(), "--headless");
        programs.client(
                        "--connect",
                        server.address(),
                        "--game-jar",
                        jar,
                        "--bots",
                        "12",
                        "--seconds",
                        "1",
                        "--report",
                        "bots.json")
                .assertExit(0);

        assertThat(Program.figure(folder.resolve("bots.json"), "botsJoined")).isEqualTo(12);
        assertThat(stranger.assertExit(1).errors()).contains("drift", "--game-jar");
    }

    @Test
    void aServerWithAKeyAdmitsOnlyTheClientWithAToken() throws IOException {
        programs.serverTool("keygen", "--out", "key").assertExit(0);
        programs.serverTool("token", "--key", "key", "--player", "Ada", "--out", "token")
                .assertExit(0);
        String address = programs.server("--key", "key").address();

        Program refused = programs.client("--connect", address, "--headless");
        programs.client("--connect", address, "--headless", "--token", "token", "--seconds", "0.2")
                .assertExit(0);

        assertThat(refused.assertExit(1).errors()).contains("token");
    }

    @Test
    void botsLoadAServerWithAKeyAndFailIfItDies() throws IOException {
        ServerKey.generate().write(folder.resolve("key"));
        Programs.Server server = programs.server("--key", "key");
        Program bots = programs.client("--connect", server.address(), "--key", "key", "--bots", "3", "--seconds", "4");

        bots.awaitOutput("3 of 3 bots joined");
        server.program().crash();

        assertThat(bots.assertExit(1).errors()).contains("3 of 3 bots", "without a goodbye");
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, disabledReason = "Needs the C locale, and a device that is always full")
    void aHostedMatchKeepsANameUnderTheCLocaleAndFailsIfItsRecordingDoes() throws IOException {
        // The shell makes the name's bytes, whatever the locale of this JVM.
        Program client = programs.clientThrough(
                List.of("sh", "-c", "LC_ALL=C exec \"$0\" \"$@\" --name \"$(printf 'Zo\\303\\253')\""),
                "--headless",
                "--seconds",
                "0.1",
                "--record",
                "/dev/full");

        assertThat(client.assertExit(1).errors()).contains("(Zo\u00eb)", "/dev/full is incomplete");
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, disabledReason = "Other systems always have a display")
    void withNoDisplayItHostsAShortMatchAndSaysWhatHappened() throws IOException {
        Program client = programs.client("--seconds", "1").assertExit(0);

        assertThat(client.output()).contains("no display", "arena", "snapshots", "corrections");
    }

    @Test
    void aServerThatNeverAnswersIsGivenUp() throws IOException {
        try (DatagramSocket silent = new DatagramSocket(0, InetAddress.getByName("127.0.0.1"))) {
            String address = "127.0.0.1:" + silent.getLocalPort();

            assertThat(programs.client("--connect", address, "--headless")
                            .assertExit(1)
                            .errors())
                    .contains(address);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--conect x | --conect",
                "--headless --link delay=soon | soon",
                "--headless --connect 127.0.0.1:99999 | 99999",
                "--headless --game chess | arena",
                "--headless --report missing/report.json | report.json",
                "--headless --connect 127.0.0.1:1 --token missing.token | missing.token",
            })
    void aWrongArgumentOrFileIsNamed(String flags, String named) throws IOException {
        assertThat(programs.client(flags.split(" ")).assertExit(2).errors()).contains(named);
    }

    @Test
    void itAnswersHelpAndVersion() throws IOException {
        assertThat(programs.client("--help").assertExit(0).output()).contains("--connect");
        assertThat(programs.client("--version").assertExit(0).output()).containsPattern("\\d+\\.\\d+\\.\\d+");
    }
}
