package dev.presage.serverapp.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.presage.security.ConnectToken;
import dev.presage.security.ServerKey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SecretsTest {
    private final ServerKey key = ServerKey.generate();
    private final String hiddenPart = key.encode().substring("presage-key-1.".length());

    @TempDir
    Path folder;

    private Path keyFile;
    private Path tokenFile;

    @BeforeEach
    void writeKey() throws IOException {
        keyFile = folder.resolve("presage-key-1.txt");
        tokenFile = folder.resolve("ada.token");
        key.write(keyFile);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--key %s", "--key=%s", "%s", "--config %s", "--port %s", "keygen --out %s"})
    void aKeyOnTheCommandLineIsNotEchoed(String line) {
        ServerRun run = ServerRun.finish((Object[]) (line.formatted(key.encode()) + " --verbose").split(" "));

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.out() + run.err()).contains("Keep that in a file").doesNotContain(hiddenPart);
    }

    @ParameterizedTest
    @ValueSource(strings = {"key = '%s'", "key = %s", "'%s' = 1", "port = '%s'", "option.a = '%s'", "%s"})
    void aKeyInAConfigFileIsNotEchoed(String line) throws IOException {
        Path config = Files.writeString(folder.resolve("server.toml"), line.formatted(key.encode()));

        ServerRun run = ServerRun.finish("--config", config, "--print-config", "--verbose");

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.out() + run.err()).contains("line 1").doesNotContain(hiddenPart);
    }

    @Test
    void flagsBeforeTheTokenSubcommandCountOrAreNamed() throws IOException {
        ServerRun run = ServerRun.finish(
                "--server-id", "eu", "--key", keyFile, "--port", 1, "token", "--player", "ada", "--out", tokenFile);

        assertThat(ConnectToken.read(tokenFile).serverId()).contains("eu");
        assertThat(run.err().lines()).singleElement().asString().contains("--port before token is ignored");
    }

    @Test
    void aTokenIsBoundToTheServerOfAConfigFile() throws IOException {
        Path config = Files.writeString(folder.resolve("server.toml"), "key = 'presage-key-1.txt'\nserver-id = 'eu'");

        ServerRun.finish("--config", config, "token", "--player", "ada", "--out", tokenFile);

        assertThat(ConnectToken.read(tokenFile).serverId()).contains("eu");
    }
}
