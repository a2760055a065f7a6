package dev.presage.fakematch;

import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.Aspect;
import com.artemis.BaseSystem;
import com.artemis.utils.IntBag;
import dev.presage.fakematch.Bombs.Bomb;
import dev.presage.fakematch.Walking.Controls;
import dev.presage.game.ContactRule;
import dev.presage.game.NetGame;
import dev.presage.game.Predicted;
import dev.presage.prediction.Cause;
import dev.presage.transport.Link;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What other players spawn, when the contact rule would leave it out. */
class NearbySpawnTest {
    private static final Duration SECOND = Duration.ofSeconds(1);

    /** Holds data, and so is switched off. */
    static final class Level extends BaseSystem {
        @Override
        protected void initialize() {
            setEnabled(false);
        }

        @Override
        protected void processSystem() {}
    }

    @Test
    void theFilterSparesASpawnThatClientsHavePredicted() {
        ContactRule noBombs = ContactRule.within(400)
                .only((world, player, entity) -> !world.getMapper(Bomb.class).has(entity));
        FakeMatch.of(Bombs.rules().predictNearby(noBombs).build()).play(match -> {
            FakeClient ada = match.join("ada");
            FakeClient bob = match.join("bob");
            List<String> heard = Bombs.heardBy(ada);
            match.run(SECOND);

            bob.input(Controls.class).tap = true;
            match.run(SECOND.dividedBy(2));

            IntBag bombs = ada.world()
                    .getAspectSubscriptionManager()
                    .get(Aspect.all(List.of(Bomb.class)))
                    .getEntities();
            assertThat(bombs.size()).isEqualTo(1);
            assertThat(ada.has(bombs.get(0), Predicted.class)).isTrue();
            match.run(SECOND);
            assertThat(heard).containsExactly("boom");
        });
    }

    @Test
    void aSpawnBeyondTheLimitIsNoBug() {
        NetGame game =
                Bombs.rules().predictNearby(ContactRule.within(400).limit(1)).build();
        FakeMatch.of(game).link(Link.TYPICAL).play(match -> {
            FakeClient ada = match.join("ada");
            FakeClient bob = match.join("bob");
            for (int i = 0; i < 6; i++) {
                match.run(Duration.ofMillis(1020));
                bob.input(Controls.class).tap = true;
            }

            assertThat(ada.corrections())
                    .extracting(correction -> correction.cause().kind())
                    .contains(Cause.Kind.VISIBILITY)
                    .doesNotContain(Cause.Kind.UNEXPLAINED);
        });
    }

    @Test
    void aDisabledSystemDoesNotKeepObjectsFromBeingPredicted() {
        NetGame game =
                Bumping.rules(500).simulate(Level::new).predictNearby(400).build();
        FakeMatch.of(game).play(match -> {
            FakeClient ada = match.join("ada");
            int ball = Bumping.addBall(match.server(), 100, 0);

            match.run(SECOND.multipliedBy(2));

            assertThat(Bumping.predicts(ada, ball)).isTrue();
        });
    }
}
