package dev.presage.fakematch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.presage.client.ConnectionState;
import dev.presage.game.Simulation;
import dev.presage.server.internal.ServerOptions;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExpiredTokenTest {
    private Instant now = Instant.now();
    private final InstantSource clock = () -> now;
    private final FakeMatchBuilder keyed = FakeMatch.of(Walking.GAME)
            .encrypted()
            .server(plugin -> ServerOptions.of(plugin).tokenClock = clock.withZone(ZoneOffset.UTC));

    /** After the longer silence the server has closed the connection, and only the session is left to kick. */
    @ParameterizedTest
    @ValueSource(ints = {0, 15})
    void aKickedPlayerWhoNeverHeardTheGoodbyeCannotReturn(int silentSeconds) {
        keyed.play(match -> {
            FakeClient client = match.join("ada");
            now = now.plus(Duration.ofHours(2));
            client.outage(Duration.ofSeconds(silentSeconds + 20L));
            match.run(Duration.ofSeconds(silentSeconds));

            client.player().kick("Cheating.");
            client.changeAddress();
            match.run(Duration.ofSeconds(60));

            assertThat(client.net().state()).isEqualTo(ConnectionState.FAILED);
            assertThat(client.net().status()).contains("expired");
            assertThat(match.server().getSystem(Simulation.class).players()).isEmpty();
        });
    }

    @Test
    void aPlayerWhoTimedOutCan() {
        keyed.play(match -> {
            FakeClient client = match.join("ada");
            now = now.plus(Duration.ofHours(2));

            client.outage(Duration.ofSeconds(40));
            match.run(Duration.ofSeconds(60));

            assertThat(client.net().state()).isEqualTo(ConnectionState.CONNECTED);
            assertThat(client.net().playerId()).isEqualTo(2);
        });
    }
}
