package dev.presage.guide;

import static org.assertj.core.api.Assertions.assertThat;

import dev.presage.client.ConnectionState;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.fakematch.Walking;
import dev.presage.interpolation.InterpolationSystem;
import dev.presage.security.ConnectToken;
import dev.presage.security.ServerKey;
import dev.presage.transport.Link;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples of the pages on security and tuning. */
class SetupExampleTest {
    @Test
    void aBackendIssuesTokens(@TempDir Path folder) throws IOException {
        Path keyFile = folder.resolve("server.key");
        ServerKey.generate().write(keyFile);

        ServerKey key = ServerKey.read(keyFile);
        String anywhere = key.issue("ada").encode(); // an hour, any server with this key
        String onlyThere = key.issue("ada", Duration.ofMinutes(5), "eu-1").encode(); // the server whose id is eu-1

        FakeMatch.of(Walking.GAME)
                .server(server -> server.key(key).serverId("us-2"))
                .play(match -> {
                    FakeClient welcome =
                            match.connect("a", Walking.GAME, plugin -> plugin.token(ConnectToken.parse(anywhere)));
                    FakeClient astray =
                            match.connect("b", Walking.GAME, plugin -> plugin.token(ConnectToken.parse(onlyThere)));
                    match.run(Duration.ofSeconds(2));
                    assertThat(welcome.net().state()).isEqualTo(ConnectionState.CONNECTED);
                    assertThat(astray.net().state()).isEqualTo(ConnectionState.FAILED);
                });
    }

    @Test
    void aSmallerShareOfExtrapolationWaitsLonger() {
        FakeMatch.of(Walking.GAME).link(Link.BAD).play(match -> {
            FakeClient usual = match.join("usual");
            FakeClient careful = match.connect("careful", Walking.GAME, plugin -> {
                plugin.interpolation(new InterpolationSystem().setAdaptiveDelay(0.001));
            });
            match.run(Duration.ofSeconds(30));
            assertThat(careful.net().stats().interpolationDelayMillis())
                    .isGreaterThan(usual.net().stats().interpolationDelayMillis());
        });
    }
}
