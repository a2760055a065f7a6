package dev.presage.clientapp.jars;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.presage.fakematch.FakeMatch;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Recording, verifying and watching, through the real jars. */
class ReplayIT {
    @TempDir
    private Path folder;

    private Programs programs;

    @BeforeEach
    void createPrograms() {
        programs = new Programs(folder);
    }

    @AfterEach
    void endPrograms() {
        programs.close();
    }

    @Test
    void aHostedMatchOfAUsersGameVerifiesAndPlays() throws IOException {
        String jar = programs.sampleJar(false);
        programs.client("--game-jar", jar, "--headless", "--bot", "--seconds", "1", "--record", "a.rec")
                .assertExit(0);

        assertThat(programs.serverTool("replay", "--verify", "a.rec", "--game-jar", jar)
                        .assertExit(0)
                        .output())
                .contains("verifies exactly", "Joins: 1.")
                .doesNotContain("cut off");
        assertThat(programs.client("--replay", "a.rec", "--game-jar", jar, "--headless")
                        .assertExit(0)
                        .output())
                .containsPattern("Stopped at tick (\\d+) of \\1");
        assertThat(programs.serverTool("replay", "--verify", "a.rec")
                        .assertExit(2)
                        .errors())
                .contains("another game", "--game-jar");
        assertThat(programs.client("--headless", "--record", "a.rec")
                        .assertExit(2)
                        .errors())
                .contains("already exists");
        assertThat(programs.client("--replay", jar).assertExit(2).errors()).contains("is not a recording");
    }

    @Test
    void theWindowStepsByKeyAndSeeksByClick() throws IOException {
        assumeTrue(Programs.isInstalled("Xvfb") && Programs.isInstalled("xdotool"), "It needs Xvfb and xdotool.");
        Path file = folder.resolve("a.rec");
        FakeMatch.of(dev.presage.demo.arena.Arena.GAME).record(file).play(match -> {
            match.join("ann");
            match.join("bob");
            match.runToTick(1000);
        });
        programs.startDisplay();
        Program client = programs.client("--replay", "a.rec", "--from-tick", "100", "--trace", "t.csv");
        client.awaitOutput("Replaying");
        String window = programs.xdotool("search", "--sync", "--onlyvisible", "--name", "^Presage: replay");
        programs.xdotool("windowfocus", "--sync", window, "key", "period");
        client.await(
                "a step", () -> Program.read(folder.resolve("t.csv")).matches("(?s).*\\n[\\d.]+,1(?!00)\\d\\d,.*"));

        programs.xdotool("mousemove", "--window", window, "470", "53", "click", "1", "key", "Tab");
        client.await("a seek", () -> Program.read(folder.resolve("t.csv")).matches("(?s).*\\n[\\d.]+,500,.*"));
        programs.xdotool("key", "Escape");

        assertThat(client.assertExit(0).output()).contains("Stopped at tick 500 of 1000, following player 2.");
    }
}
