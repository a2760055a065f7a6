package dev.presage.demo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.presage.demo.arena.Arena;
import dev.presage.demo.racer.Racer;
import dev.presage.demo.tower.Tower;
import dev.presage.diagnostics.PredictionCheck;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.game.NetGame;
import dev.presage.prediction.Cause;
import dev.presage.transport.Link;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DiagnosticsTest {
    static List<NetGame> games() {
        return List.of(Arena.GAME, Racer.GAME, Tower.GAME);
    }

    @ParameterizedTest
    @MethodSource("games")
    void theCheckRaisesNoAlarm(NetGame game) {
        assertThat(PredictionCheck.of(game).run().serverComparisons()).isGreaterThan(4000);
    }

    @ParameterizedTest
    @MethodSource("games")
    void noCorrectionInALossyMatchIsUnexplained(NetGame game) {
        FakeMatch.of(game)
                .link(Link.BAD)
                .clients(plugin -> plugin.diagnostics(true))
                .play(match -> {
                    List<FakeClient> clients = IntStream.range(0, 4)
                            .mapToObj(seed ->
                                    match.join("bot " + seed, game.newBot(seed).orElseThrow()))
                            .toList();
                    for (FakeClient client : clients) {
                        client.outage(Duration.ofMillis(700));
                        match.run(Duration.ofSeconds(10));
                    }

                    assertThat(clients.stream().flatMap(client -> client.corrections().stream()))
                            .anyMatch(correction -> correction.cause().kind() == Cause.Kind.LATE_INPUT)
                            .filteredOn(correction -> correction.cause().kind() == Cause.Kind.UNEXPLAINED)
                            .isEmpty();
                });
    }
}
