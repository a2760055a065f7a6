package dev.presage.clientapp.jars;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Rooms with the two real jars. */
@EnabledIfSystemProperty(
        named = "slow",
        matches = "true",
        disabledReason = "It starts three JVMs. Run it with -Dslow=true")
class RoomsIT {
    @TempDir
    private Path folder;

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Windows has no SIGTERM")
    void botsSpreadOverRoomsAndADrainingServerStillTakesTheirFriend() throws IOException {
        try (Programs programs = new Programs(folder)) {
            Programs.Server server =
                    programs.server("--max-rooms=4", "--room-size=3", "--drain-seconds=60", "--report=report.json");
            String connect = "--connect=" + server.address();
            Program bots = programs.client(connect, "--bots=6", "--rooms=3", "--room=load");
            assertThat(bots.awaitOutput("(\\d+) of 6 bots joined")).isEqualTo("6");

            server.program().terminate().awaitOutput("(Draining)");
            programs.client(connect, "--headless", "--seconds=0", "--room= Load-2 ")
                    .assertExit(0);
            bots.terminate().assertExit(0);

            server.program().assertExit(0);
            assertThat(Program.figure(folder.resolve("report.json"), "roomsPeak"))
                    .isEqualTo(3);
            assertThat(Program.figure(folder.resolve("report.json"), "clientsPeak"))
                    .isEqualTo(7);
        }
    }
}
