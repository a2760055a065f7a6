package dev.presage.clientapp.jars;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.presage.clientapp.internal.scene.Palette;
import dev.presage.security.ServerKey;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The real window, under an X server of its own, with real key presses. */
class WindowIT {
    @TempDir
    private Path folder;

    private Programs programs;

    @BeforeEach
    void requireTools() {
        programs = new Programs(folder);
        boolean installed = Stream.of("Xvfb", "xdotool", "xprop").allMatch(Programs::isInstalled);
        String remedy = "The window tests need Xvfb, xdotool and xprop.";
        if ("true".equals(System.getenv("CI"))) {
            assertThat(installed).as(remedy).isTrue();
        }
        assumeTrue(installed, remedy);
    }

    @AfterEach
    void endPrograms() {
        programs.close();
    }

    @Test
    void keysMoveThePlayerOnBothSidesAndTheWindowResizes() throws IOException {
        programs.startDisplay();
        Programs.Server server = programs.server("--npcs", "0", "--trace", "server.csv");
        Program client = programs.client(
                "--connect",
                server.address(),
                "--link",
                "delay=100ms",
                "--name",
                "Zoë 名前 🙂 %s",
                "--trace",
                "client.csv",
                "--screenshot",
                "shot.png");
        String window = focus(client);

        programs.xdotool("keydown", "d");
        client.await(
                "motion to the right",
                () -> TraceRow.moved(TraceRow.read(folder.resolve("client.csv"), "local"), 1, 0, 30));
        programs.xdotool("keyup", "d", "key", "Tab", "keydown", "Up", "windowsize", window, "900", "600");
        client.await(
                "motion on the server",
                () -> TraceRow.moved(TraceRow.read(folder.resolve("server.csv"), "player"), 0, 1, 30));
        programs.xdotool("keyup", "Up", "key", "Escape");

        client.assertExit(0);
        BufferedImage shot = screenshot();
        assertThat(List.of(shot.getWidth(), shot.getHeight())).containsExactly(900, 600);
        assertThat(colors(shot)).isGreaterThan(100);
    }

    @ParameterizedTest
    @ValueSource(strings = {"racer", "tower"})
    void theOtherDemoGamesAreHostedDrawnAndSteered(String game) throws IOException {
        programs.startDisplay();
        playUntilMoved("--game", game, "--npcs", "0", "--opponents", "0");

        assertThat(colors(screenshot())).isGreaterThan(100);
    }

    @Test
    void kickoffIsHostedDrawnAndSteered() throws IOException {
        programs.startDisplay();
        playUntilMoved("--game", "kickoff", "--option", "practice=on", "--option", "crates=4", "--opponents", "0");

        assertThat(colors(screenshot())).isGreaterThan(100);
    }

    @Test
    void kickoffIsDrawnForABotAndFromItsRecording() throws IOException {
        programs.startDisplay();
        programs.client("--game", "kickoff", "--window", "--bot", "--seconds", "1", "--record", "match.rec")
                .assertExit(0);
        programs.client("--replay", "match.rec", "--seconds", "0.5", "--screenshot", "shot.png")
                .assertExit(0);

        assertThat(colors(screenshot())).isGreaterThan(100);
    }

    @Test
    void aUsersGameGetsKeysWithoutAskingAndItsOwnViewDraws() throws IOException {
        programs.startDisplay();
        playUntilMoved("--game-jar", programs.sampleJar(true), "--opponents", "0");

        assertThat(screenshot().getRGB(2, 2) & 0xffffff).isEqualTo(0x204060);
    }

    @Test
    void aDisplayWithoutOpenGlIsAClearError() throws IOException {
        programs.startDisplay("-extension", "GLX");

        assertThat(programs.client().assertExit(1).errors()).contains("OpenGL", "--headless");
    }

    @Test
    void aRefusedPlayerReadsWhyInAWindowThatFitsAScaledDesktop() throws IOException {
        programs.startDisplay();
        programs.tool(List.of(
                        "xprop", "-root", "-f", "RESOURCE_MANAGER", "8s", "-set", "RESOURCE_MANAGER", "Xft.dpi: 144"))
                .assertExit(0);
        ServerKey.generate().write(folder.resolve("key"));
        Program client =
                programs.client("--connect", programs.server("--key", "key").address(), "--screenshot", "shot.png");

        client.awaitOutput("The window shows why.*connect token");
        programs.focusWindow();
        programs.xdotool("key", "Escape");

        client.assertExit(1);
        BufferedImage shot = screenshot();
        assertThat(List.of(shot.getWidth(), shot.getHeight()))
                .as("on a screen of 1280 by 800")
                .containsExactly(1152, 720);
        assertThat(shot.getRGB(0, shot.getHeight() / 4, shot.getWidth(), 1, null, 0, shot.getWidth()))
                .as("the banner's mark and text")
                .contains(0xff000000 | Palette.RED, 0xff000000 | Palette.TEXT);
    }

    @Test
    void aFriendOnAnotherMachineFindsAnOpenMatchAndJoinsItFromTheList() throws IOException {
        programs.startDisplay();
        TwoMachines lan = TwoMachines.makeOrSkip(programs);
        Program host = programs.clientThrough(
                lan.first(), "--headless", "--bind", "0.0.0.0", "--game", "racer", "--name", "Ada");
        Program friend = programs.clientThrough(lan.second(), "--name", "Ben", "--opponents", "0", "--fps", "20");
        host.awaitOutput("listening on 0.0.0.0:27960");
        host.awaitOutput("Friends can join with --connect 192.0.2.1:27960");
        focus(friend);

        Program search = programs.clientThrough(lan.second(), "--find", "--headless");
        programs.xdotool("key", "F2");
        assertThat(search.assertExit(0).output().lines())
                .as("the open match, and not the friend's own on loopback")
                .singleElement()
                .asString()
                .matches("Ada: racer, \\d of 256 players, at 192.0.2.1:27960");
        programs.xdotool("key", "--repeat", "20", "--delay", "100", "Return");

        host.awaitOutput("Ben.* from 192.0.2.2");
        friend.awaitOutput("Connected to 192.0.2.1:27960");
        friend.terminate().assertExit(0);
    }

    private void playUntilMoved(String... flags) throws IOException {
        Program client = programs.client(
                Stream.concat(Stream.of(flags), Stream.of("--trace", "trace.csv", "--screenshot", "shot.png"))
                        .toArray(String[]::new));
        focus(client);
        programs.xdotool("keydown", "w", "keydown", "d");
        client.await(
                "motion",
                () -> TraceRow.read(folder.resolve("trace.csv"), "local").stream()
                                .map(TraceRow::x)
                                .distinct()
                                .count()
                        > 5);
        client.terminate().assertExit(0);
    }

    private String focus(Program client) throws IOException {
        client.awaitOutput("Connected to");
        return programs.focusWindow();
    }

    private BufferedImage screenshot() throws IOException {
        return ImageIO.read(folder.resolve("shot.png").toFile());
    }

    private static long colors(BufferedImage image) {
        return IntStream.of(image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
                .distinct()
                .count();
    }
}
