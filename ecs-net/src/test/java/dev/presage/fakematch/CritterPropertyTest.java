package dev.presage.fakematch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.presage.game.NetGame;
import dev.presage.transport.Link;
import java.time.Duration;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Callbacks and references stay true under random spawns, deletions, view changes, rollbacks and loss. */
class CritterPropertyTest {
    private static final List<Link> LINKS = List.of(Link.CLEAN, Link.TYPICAL, Link.BAD, Link.BAD.withLoss(0.3));

    static LongStream seeds() {
        return LongStream.rangeClosed(1, Long.getLong("chaos.seeds", 8));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void frameSystemsSeeNetChangesAndTrueReferences(long seed) {
        NetGame game = new Critters(seed)
                .addTo(Walking.rules())
                .visibility(Critters::isVisible)
                .build();
        FakeMatch.of(game)
                .seed(seed)
                .link(LINKS.get((int) (seed % LINKS.size())))
                .play(match -> {
                    Critters.Witness witness = new Critters.Witness();
                    FakeClient ada = match.join("ada", witness, new Walking.Bot(seed));
                    match.run(Duration.ofSeconds(20));
                    ada.changeAddress();
                    match.run(Duration.ofSeconds(20));

                    assertThat(ada.net().stats().reconnects()).isPositive();
                    assertThat(witness.friendsSeen).isGreaterThan(500);
                    assertThat(witness.comebacks).isPositive();
                });
    }
}
