package dev.presage.fakematch;

import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.Aspect;
import com.artemis.Component;
import com.artemis.Entity;
import com.artemis.Manager;
import com.artemis.World;
import com.artemis.utils.IntBag;
import dev.presage.client.ConnectionState;
import dev.presage.fakematch.Bombs.Bomb;
import dev.presage.fakematch.Bombs.Crater;
import dev.presage.fakematch.Walking.Controls;
import dev.presage.game.NetGame;
import dev.presage.game.Simulation;
import dev.presage.transport.Link;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Effects, spawns and random numbers in the {@code removed} of an entity that is deleted. */
class RulesOnDeletionTest {
    private static final Duration SECOND = Duration.ofSeconds(1);
    private static final NetGame GAME = Bombs.rules().build();

    private static final class Census extends Manager {
        final Set<Integer> living = new HashSet<>();
        int births;

        @Override
        public void added(Entity entity) {
            assertThat(living.add(entity.getId())).isTrue();
            births++;
        }

        @Override
        public void deleted(Entity entity) {
            assertThat(living.remove(entity.getId())).isTrue();
        }
    }

    static Stream<Link> links() {
        return Stream.of(Link.CLEAN, Walking.roundTrip(500));
    }

    @ParameterizedTest
    @MethodSource("links")
    void aBombGoesOffOnceAndTheSameOnBothSides(Link link) {
        FakeMatch.of(GAME).link(link).play(match -> {
            Census census = new Census();
            FakeClient ada = match.join("ada", census);
            List<String> heard = Bombs.heardBy(ada);
            for (int i = 0; i < 3; i++) {
                match.run(SECOND);
                ada.input(Controls.class).tap = true;
            }
            match.run(SECOND.multipliedBy(2));

            assertThat(heard).containsExactly("boom", "boom", "boom");
            assertThat(ada.corrections()).isEmpty();
            assertThat(all(match.server(), Crater.class).size()).isEqualTo(3);
            assertThat(census.births)
                    .as("the walker, the bombs and the craters")
                    .isEqualTo(7);
            assertThat(census.living).hasSize(4);
        });
    }

    @Test
    void aBombThatGoesWithItsOwnerLeavesACraterAndAWarning() {
        String log = Warnings.during(() -> FakeMatch.of(GAME).play(match -> {
            FakeClient ada = withALiveBomb(match, new Census());

            ada.leave();
            match.run(SECOND);

            assertThat(all(match.server(), Bomb.class).size()).isZero();
            assertThat(all(match.server(), Crater.class).size()).isEqualTo(1);
        }));

        assertThat(log).containsOnlyOnce("plays on no client");
    }

    @Test
    void whatServerCodeDropsFromADeletedEntityOutlivesItsOwner() {
        FakeMatch.of(GAME).play(match -> {
            FakeClient ada = withALiveBomb(match, new Census());
            match.server().delete(all(match.server(), Bomb.class).get(0));
            match.run(SECOND);

            ada.leave();
            match.run(SECOND);

            assertThat(all(match.server(), Crater.class).size()).isEqualTo(1);
        });
    }

    static Stream<Consumer<FakeMatch>> endings() {
        return Stream.of(FakeMatch::restartServer, match -> {
            Simulation simulation = match.server().getSystem(Simulation.class);
            simulation.levels().change(simulation.settings().withSeed(2));
        });
    }

    @ParameterizedTest
    @MethodSource("endings")
    void aBombThatAClientClearsAwayDoesNotGoOff(Consumer<FakeMatch> ending) {
        FakeMatch.of(GAME).play(match -> {
            Census census = new Census();
            FakeClient ada = withALiveBomb(match, census);
            List<String> heard = Bombs.heardBy(ada);

            ending.accept(match);
            match.run(SECOND.multipliedBy(6));

            assertThat(ada.net().state()).isEqualTo(ConnectionState.CONNECTED);
            assertThat(heard).isEmpty();
            assertThat(all(ada.world(), Bomb.class).size()).isZero();
            assertThat(all(ada.world(), Crater.class).size()).isZero();
            assertThat(all(match.server(), Crater.class).size()).isZero();
        });
    }

    private static FakeClient withALiveBomb(FakeMatch match, Census census) {
        FakeClient ada = match.join("ada", census);
        ada.input(Controls.class).tap = true;
        match.runUntil(() -> !all(match.server(), Bomb.class).isEmpty(), SECOND);
        match.server().getMapper(Bomb.class).get(all(match.server(), Bomb.class).get(0)).fuseTicks = 10_000;
        match.run(SECOND.dividedBy(3));
        return ada;
    }

    private static IntBag all(World world, Class<? extends Component> type) {
        return world.getAspectSubscriptionManager()
                .get(Aspect.all(List.of(type)))
                .getEntities();
    }
}
