package dev.presage.serverapp.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigTest {
    @TempDir
    Path folder;

    @ParameterizedTest(name = "{0}, byte-order mark: {1}")
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16LE,false",
        "UTF-16BE,true",
        "UTF-32LE,true",
        "windows-1252,false"
    })
    void readsWhatEditorsSave(String encoding, boolean mark) throws IOException {
        String text = (mark ? "\uFEFF" : "") + "tick-rate = 20 # für später\r\nkey = 'k'\r\nserver-id = \"Köln\"\r\n";
        Path file = Files.write(folder.resolve("server.toml"), text.getBytes(Charset.forName(encoding)));

        ServerRun run = ServerRun.finish("--config", file, "--print-config");

        assertThat(run.out())
                .as(run.err())
                .contains("tick-rate = 20\n", "snapshot-rate = 20\n", "server-id = \"K\\u00f6ln\"");
    }

    @Test
    void aLegacyByteInACommentLeavesUnicodeValuesAlone() throws IOException {
        Path file = write("key = 'k'\nserver-id = 'Köln'\n");
        Files.writeString(file, "# café", StandardCharsets.ISO_8859_1, StandardOpenOption.APPEND);

        assertThat(ServerRun.finish("--config", file, "--print-config").out()).contains("K\\u00f6ln");
    }

    @Test
    void flagsWinAndPathsAreRelativeToTheFile() throws IOException {
        Path file = write("port = 1\nseed = 2\nreport = 'out.json'\nnpcs = 5\n");

        ServerRun run = ServerRun.finish("--port", 27960, "--config", file, "--print-config", "--npcs", 0);

        assertThat(run.out())
                .contains(
                        "port = 27960\n",
                        "seed = 2\n",
                        "npcs = 0\n",
                        folder.getFileName().toString());
    }

    @Test
    void thePrintedConfigReadsBackTheSame() throws IOException {
        String printed = ServerRun.finish(
                        "--print-config",
                        "--game",
                        "tower",
                        "--view-radius",
                        12.5,
                        "--seed",
                        Long.MIN_VALUE,
                        "--key",
                        "it's a \"key\"",
                        "--server-id",
                        "a\\'b")
                .out();

        assertThat(ServerRun.finish("--config", write(printed), "--print-config")
                        .out())
                .isEqualTo(printed)
                .contains("tower");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            tickrate = 30          | Did you mean 'tick-rate'?
            MAX_CLIENTS = 3        | Did you mean 'max-clients'?
            [server]               | under no [heading]
            tick-rate = 5          | from 10 to 240
            tick-rate = 29.5       | not a whole number
            port = 99999999999     | too large
            view-radius = nan      | not a number
            port = [1]             | one number
            game = arena           | not valid TOML
            key = "C:\\new.key"    | single quotes
            option = 3             | option.NAME
            """)
    void aMistakeIsNamedWithItsLine(String line, String remedy) throws IOException {
        ServerRun run = ServerRun.finish("--config", write("seed = 1\n" + line + "\n"), "--print-config");

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains("server.toml, line 2", remedy).doesNotContain("\tat ");
    }

    @Test
    void theEnvironmentOnlyChangesTheDefaultAddress() throws IOException {
        Map<String, String> image = Map.of("PRESAGE_DEFAULT_BIND", "0.0.0.0");
        Path file = write("bind = 'localhost'");

        try (ServerRun bare = new ServerRun(image, "--print-config");
                ServerRun configured = new ServerRun(image, "--config", file, "--print-config")) {
            assertThat(List.of(bare.exitCode(), configured.exitCode())).containsOnly(0);
            assertThat(bare.out()).contains("bind = \"0.0.0.0\"");
            assertThat(configured.out()).contains("bind = \"localhost\"");
        }
    }

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("server.toml"), text);
    }
}
