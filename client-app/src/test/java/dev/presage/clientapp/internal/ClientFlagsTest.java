package dev.presage.clientapp.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.presage.serverapp.internal.cli.Launcher;
import dev.presage.serverapp.internal.cli.Shutdown;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class ClientFlagsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--fps 0 | --fps",
                "--fps NaN | NaN",
                "--bots 0 | --bots",
                "--seconds -1 | --seconds",
                "--opponents 65 | 64",
                "--tick-rate 5 | 10 to 240",
                "--link loss=200% | loss",
                "--headless --screenshot a.png | need a window",
                "--screenshot missing/a.png | no folder",
                "--headless --trace missing/a.csv | no folder",
                "--game-jar missing.jar | missing.jar",
                "--token a | --connect",
                "--find --connect 127.0.0.1:1 | drop --find",
                "--port 70000 | 65535",
                "--connect 127.0.0.1:1 --bots 2 --token a | --key",
                "--connect 127.0.0.1:1 --key a | --bots",
                "--connect 127.0.0.1:1 --bind 0.0.0.0 | server decides",
                "--connect 127.0.0.1:1 --npcs 3 | server decides",
                "--bots 2 --trace a.csv | --trace",
                "--room a | no rooms",
                "--connect 127.0.0.1:1 --room ../a | --room: That is not a room code",
                "--connect 127.0.0.1:1 --rooms 2 | --bots",
                "--connect 127.0.0.1:1 --bots 2 --rooms 3 | --rooms",
                "--report a --trace ./a | --trace",
            })
    void aWrongFlagIsRefusedBeforeAnythingStarts(String flags, String named) {
        StringWriter errors = new StringWriter();

        int code = Launcher.run(
                new ClientMain(new Shutdown()), new PrintWriter(errors), new PrintWriter(errors), flags.split(" "));

        assertThat(code).isEqualTo(2);
        assertThat(errors.toString()).contains(named);
    }

    @ParameterizedTest
    @CsvSource({"--overlay, 3", "--bot, 0", "--headless, 0", "--headless --opponents 2, 2"})
    void onlyAPersonGetsOpponentsByDefault(String flags, int opponents) {
        assertThat(CommandLine.populateCommand(new ClientFlags(), flags.split(" "))
                        .opponentCount())
                .isEqualTo(opponents);
    }
}
