package dev.presage.clientapp.jars;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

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
        boolean installed = Programs.isInstalled("Xvfb") && Programs.isInstalled("xdotool");
        String remedy = "The window tests need Xvfb and xdotool.";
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
        String window = programs.xdotool("search", "--sync", "--name", "^Presage");
        programs.xdotool("windowfocus", "--sync", window);
        return window;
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
