package dev.presage.security;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeyAndTokenTest {
    private final ServerKey key = ServerKey.generate();

    @TempDir
    Path folder;

    @Test
    void aTokenSaysWhatItWasIssuedFor() {
        ConnectToken plain = ConnectToken.parse(key.issue("Zoë").encode());
        ConnectToken bound = ConnectToken.parse(
                key.issue("ada", Duration.ofMinutes(5), "eu-1").encode());

        assertThat(plain.player()).isEqualTo("Zoë");
        assertThat(plain.expiry()).isCloseTo(Instant.now().plusSeconds(3600), within(1, ChronoUnit.MINUTES));
        assertThat(plain.serverId()).isEmpty();
        assertThat(bound.expiry()).isCloseTo(Instant.now().plusSeconds(300), within(1, ChronoUnit.MINUTES));
        assertThat(bound.serverId()).contains("eu-1");
    }

    @Test
    void filesArePrivateToTheirOwner() throws IOException {
        assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
        key.write(folder.resolve("key"));
        key.issue("ada").write(folder.resolve("token"));

        for (String name : List.of("key", "token")) {
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve(name))))
                    .isEqualTo("rw-------");
        }
    }

    @Test
    void nothingIsWrittenOverAKey() throws IOException {
        Path file = folder.resolve("key");
        key.write(file);

        assertThatThrownBy(() -> ServerKey.generate().write(file)).hasMessageContaining("already exists");
        assertThatThrownBy(() -> key.issue("ada").write(file)).hasMessageContaining("already exists");
        assertThat(ServerKey.read(file).encode()).isEqualTo(key.encode());
    }

    @Test
    void aNewTokenReplacesAnOldOne() throws IOException {
        Path file = folder.resolve("token");
        key.issue("ada").write(file);
        key.issue("bob").write(file);

        assertThat(ConnectToken.read(file).player()).isEqualTo("bob");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "UTF-16BE,false", "windows-1252,false"
    })
    void aKeySurvivesAnEditor(String charset, boolean byteOrderMark) throws IOException {
        String wrapped =
                " " + key.encode().substring(0, 30) + "\r\n" + key.encode().substring(30) + "\t\r\n";
        Path file = Files.writeString(
                folder.resolve("key"), (byteOrderMark ? "\uFEFF" : "") + wrapped, Charset.forName(charset));

        assertThat(ServerKey.read(file).encode()).isEqualTo(key.encode());
    }

    @Test
    void aWrongFileIsNamedForWhatItIsWithoutBeingQuoted() {
        String secret = key.encode().substring(14, 40);

        assertThatThrownBy(() -> ConnectToken.parse(key.encode()))
                .hasMessageContaining("a key, not a token")
                .hasMessageNotContaining(secret);
        assertThatThrownBy(() -> ServerKey.parse(key.encode().substring(0, 50)))
                .hasMessageContaining("cut short")
                .hasMessageNotContaining(secret);
        assertThatThrownBy(() -> ServerKey.parse(key.encode().replace("key-1.", "key-2.")))
                .hasMessageContaining("newer release");
        assertThatThrownBy(() -> ServerKey.parse("")).hasMessageContaining("not a Presage key");
        assertThatThrownBy(() -> ServerKey.read(folder.resolve("absent")))
                .isInstanceOf(IOException.class)
                .hasMessageContainingAll("absent", "no such file");
        assertThatThrownBy(() -> key.write(folder.resolve("absent/key"))).hasMessageContaining("folder that exists");
        assertThat(key.toString()).doesNotContain(secret);
    }

    @Test
    void aSecretInPlaceOfItsFilesNameIsNotQuoted() {
        ConnectToken token = key.issue("ada");
        List<ThrowingCallable> mistakes = List.of(
                () -> ServerKey.read(Path.of(key.encode())),
                () -> ConnectToken.read(Path.of(token.encode())),
                () -> key.write(folder.resolve(key.encode())));

        for (ThrowingCallable mistake : mistakes) {
            assertThatThrownBy(mistake)
                    .hasMessageContaining("in place of the name")
                    .hasMessageNotContaining("presage-")
                    .hasNoCause();
        }
    }

    @Test
    void aNameOrLifetimeThatCannotBeIssuedIsRefused() {
        for (String name : List.of("", " ", "a\nb", "\uD800", "é".repeat(33))) {
            assertThatThrownBy(() -> key.issue(name)).hasMessageContaining("1 to 64 bytes");
        }
        assertThatThrownBy(() -> key.issue("ada", Duration.ZERO)).hasMessageContaining("positive lifetime");
    }
}
