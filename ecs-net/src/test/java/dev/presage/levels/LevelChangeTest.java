package dev.presage.levels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.artemis.BaseEntitySystem;
import com.artemis.BaseSystem;
import com.artemis.annotations.All;
import dev.presage.client.ConnectionState;
import dev.presage.diagnostics.PredictionCheck;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.fakematch.Walking;
import dev.presage.game.MatchSettings;
import dev.presage.game.NetGame;
import dev.presage.game.Predicted;
import dev.presage.game.Simulation;
import dev.presage.levels.Tour.Chat;
import dev.presage.levels.Tour.Knock;
import dev.presage.levels.Tour.Seat;
import dev.presage.pose.PredictedPose;
import dev.presage.transport.Link;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LevelChangeTest {
    private static final Duration SECOND = Duration.ofSeconds(1);

    /** Leaves something behind for each character that goes. */
    @All(Walking.Taps.class)
    static final class Undertaker extends BaseEntitySystem {
        @Override
        protected void removed(int entity) {
            world.edit(world.create()).create(Tour.Origin.class).width = -1;
        }

        @Override
        protected void processSystem() {}
    }

    /** Moves on every second and a half. */
    static final class Guide extends BaseSystem {
        @Override
        protected void processSystem() {
            if (world.getSystem(Simulation.class).tick() % 90 == 0) {
                Tour.travel(world, Tour.widthOf(world) + 10);
            }
        }
    }

    private final LevelWatch watch = new LevelWatch();

    @ParameterizedTest
    @ValueSource(ints = {0, 17})
    void everyoneMovesOnWithTheirDataAndWithoutACorrection(int phaseMillis) {
        FakeMatch.of(Tour.GAME)
                .link(Walking.roundTrip(150))
                .clients(plugin -> plugin.diagnostics(true))
                .play(match -> {
                    FakeClient ann = match.join("ann", new Walking.Bot(1), watch);
                    FakeClient bob = match.join("bob", new Walking.Bot(2));
                    ann.net().send(new Knock(100));
                    match.run(SECOND.plusMillis(phaseMillis));
                    Seat seat = Tour.roster(ann.world()).entry(1).data(Seat.class);

                    bob.net().send(new Tour.Travel(200));
                    match.run(SECOND.multipliedBy(3));

                    assertIn(match, ann, 200);
                    assertThat(watch.built).containsExactly(100, 200);
                    assertThat(watch.bells).isSorted().contains(100, 200);
                    assertThat(watch.flashes).isSorted().contains(100, 200);
                    assertThat(Tour.scenery(match.server())).containsExactly(200, 200);
                    assertThat(Tour.roster(ann.world()).entry(1).data(Seat.class))
                            .isSameAs(seat);
                    assertThat(Tour.scoreboard(bob.world())).containsExactly("ann 0 100", "bob 0 0");
                    assertThat(ann.corrections()).isEmpty();
                    assertThat(ann.net().stats().reconnects()).isZero();
                });
    }

    @Test
    void aSlowLoaderHoldsNobodyUpAndEveryoneKnowsWhoIsLoading() {
        FakeMatch.of(Tour.GAME).link(Link.TYPICAL).play(match -> {
            SlowLoader loader = new SlowLoader(SECOND);
            FakeClient slow = match.join("slow", loader, watch);
            FakeClient quick = match.join("quick");
            loader.length = SECOND.multipliedBy(40);
            Tour.travel(match.server(), 200);
            match.run(SECOND);
            quick.net().send(new Knock(200));
            quick.net().send(new Chat("hurry"));
            match.run(SECOND.multipliedBy(38));

            assertThat(quick.entity()).isNotNegative();
            assertThat(slow.player().isLoading()).isTrue();
            assertThat(Tour.roster(quick.world()).entry(1).isLoading()).isTrue();
            assertThat(slow.net().state()).isEqualTo(ConnectionState.CONNECTED);
            assertThat(Tour.scoreboard(slow.world())).containsExactly("slow 0 0", "quick 0 200");
            assertThat(watch.chat).containsExactly("hurry");
            assertThat(watch.bells).doesNotContain(200);

            match.run(SECOND.multipliedBy(2));
            assertIn(match, slow, 200);
            assertThat(watch.bells).filteredOn(width -> width == 200).hasSizeGreaterThan(40 * 6);
            assertThat(watch.flashes).filteredOn(width -> width == 200).hasSizeBetween(1, 10);
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 17, 100, 400, 1100})
    void twoChangesInQuickSuccessionEndInTheSecond(int gapMillis) {
        FakeMatch.of(Tour.GAME).link(Link.BAD).seed(gapMillis).play(match -> {
            SlowLoader loader = new SlowLoader(SECOND);
            FakeClient slow = match.join("slow", loader, watch, new Walking.Bot(1));
            FakeClient quick = match.join("quick", new LevelWatch(), new Walking.Bot(2));
            Tour.travel(match.server(), 200);
            match.run(Duration.ofMillis(gapMillis));
            // The first load then ends after the second.
            loader.length = Duration.ofMillis(gapMillis < 400 ? 1000 : 100);
            Tour.travel(match.server(), 300);
            match.run(SECOND.multipliedBy(5));

            assertIn(match, slow, 300);
            assertIn(match, quick, 300);
            assertThat(loader.installed)
                    .map(settings -> settings.option("width", 100))
                    .isEqualTo(watch.built);
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 60, 120, 180, 300, 600})
    void aJoinInTheMiddleEndsInTheNewLevel(int headStartMillis) {
        FakeMatch.of(Tour.GAME).link(Link.BAD).seed(headStartMillis).play(match -> {
            FakeClient quick = match.connect("quick", Tour.GAME, plugin -> {}, watch);
            FakeClient slow = match.connect("slow", Tour.GAME, plugin -> {}, new SlowLoader(SECOND), new LevelWatch());
            match.run(Duration.ofMillis(headStartMillis));
            Tour.travel(match.server(), 200);
            match.run(SECOND.multipliedBy(6));

            assertIn(match, quick, 200);
            assertIn(match, slow, 200);
        });
    }

    @Test
    void aClientThatMissesTwoLevelsResumesInTheThird() {
        FakeMatch.of(Tour.GAME).link(Link.TYPICAL).play(match -> {
            FakeClient ann = match.join("ann", watch, new Walking.Bot(1)).outage(SECOND.multipliedBy(12));
            for (int width = 200; width <= 400; width += 100) {
                Tour.travel(match.server(), width);
                match.run(SECOND.multipliedBy(3));
                ann.net().send(new Knock(100));
                ann.net().send(new Chat("lost at " + width));
            }
            match.run(SECOND.multipliedBy(12));

            assertIn(match, ann, 400);
            assertThat(ann.net().playerId()).isEqualTo(1);
            assertThat(ann.player().data(Seat.class).score).isZero();
            assertThat(watch.chat).containsExactly("lost at 200", "lost at 300", "lost at 400");
        });
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void noInputOfTheOldLevelActsInTheNew(long seed) {
        // The character is there from the level's first tick, and so open to any input that gets through.
        NetGame game = NetGame.named("eager")
                .input(Walking.Controls.class)
                .replicate(Walking.Taps.class)
                .simulate(Walking.WalkSystem::new)
                .onStart(world -> world.getSystem(Simulation.class)
                        .players()
                        .forEach(player -> world.edit(player.spawn()).create(Walking.Taps.class)))
                .onLoaded((world, player) -> {})
                .build();
        FakeMatch.of(game).link(Link.BAD.withLoss(0.3)).seed(seed).play(match -> {
            FakeClient ann = match.join("ann");
            Walking.Controls input = ann.input(Walking.Controls.class);
            input.moveX = 1;
            Tour.levels(match.server()).change(MatchSettings.defaults().withSeed(2));
            match.runUntil(
                    () -> {
                        input.tap = Tour.levels(ann.world()).number() == 1;
                        return !input.tap;
                    },
                    SECOND.multipliedBy(10));
            input.moveX = 0;
            match.run(SECOND.multipliedBy(5));

            assertThat(ann.player().isLoading()).isFalse();
            assertThat(ann.serverPose().x).isZero();
            assertThat(Walking.tapsOnServer(match, ann)).isZero();

            input.tap = true;
            match.runUntil(() -> Walking.tapsOnServer(match, ann) == 1, SECOND.multipliedBy(2));
        });
    }

    @Test
    void aClientWithOtherLevelDataIsToldSo() {
        NetGame ours = Tour.rules().levelChecksum(Tour::widthOf).build();
        NetGame theirs = Tour.rules()
                .levelChecksum(world -> Math.min(Tour.widthOf(world), 0xC0))
                .build();
        FakeMatch.of(ours).link(Link.BAD).play(match -> {
            FakeClient same = match.join("same");
            FakeClient other = match.connect("other", theirs, plugin -> {});
            match.runUntil(() -> other.entity() >= 0, SECOND.multipliedBy(5));
            Tour.travel(match.server(), 0xFF);
            match.run(SECOND.multipliedBy(5));

            assertThat(other.net().state()).isEqualTo(ConnectionState.FAILED);
            assertThat(other.net().status()).contains("level differs", "c0 and not ff");
            assertIn(match, same, 0xFF);

            FakeClient late = match.connect("late", theirs, plugin -> {});
            late.net().onStateChange(state -> assertThat(state).isNotEqualTo(ConnectionState.CONNECTED));
            match.run(SECOND.multipliedBy(5));
            assertThat(late.net().status()).contains("level differs");
        });
    }

    @Test
    void aLoaderThatFailsEndsItsClientWithTheReason() {
        FakeMatch.of(Tour.GAME).play(match -> {
            FakeClient ann = match.join("ann");
            ann.net()
                    .setLevelLoader(
                            settings -> CompletableFuture.failedFuture(new IOException("no such map")), map -> {});
            Tour.travel(match.server(), 200);
            match.run(SECOND);

            assertThat(ann.net().state()).isEqualTo(ConnectionState.FAILED);
            assertThat(ann.net().status()).contains("could not be loaded", "no such map");
            assertThat(Tour.roster(match.server()).entries()).isEmpty();
        });
    }

    @Test
    void whatIsMadeAsALevelEndsGoesTooAndTheHostsEntitiesStay() {
        FakeMatch.of(Tour.rules().serverOnly(Undertaker::new).build()).play(match -> {
            FakeClient ann = match.join("ann", watch);
            int camera = ann.world().create();
            ann.world().edit(camera).create(Walking.Controls.class);
            match.server().edit(match.server().create()).create(PredictedPose.class);
            Tour.travel(match.server(), 200);
            match.run(SECOND);

            assertIn(match, ann, 200);
            assertThat(ann.has(camera, Walking.Controls.class)).isTrue();
        });
    }

    @Test
    void aLoaderThatBlocksAFrameForLongerThanTheServersPatienceKeepsItsSession() {
        FakeMatch.of(Tour.GAME).link(Link.TYPICAL).play(match -> {
            FakeClient ann = match.join("ann", watch, new Walking.Bot(1));
            Tour.travel(match.server(), 200);
            match.runUntil(() -> watch.built.contains(200), SECOND);
            ann.stall(SECOND.multipliedBy(15));
            match.run(SECOND.multipliedBy(20));

            assertIn(match, ann, 200);
            assertThat(ann.net().playerId()).isEqualTo(1);
        });
    }

    @Test
    void playersWhoPredictEachOtherMoveOnTogether() {
        FakeMatch.of(Tour.rules().predictNearby(500).build()).link(Link.BAD).play(match -> {
            FakeClient ann = match.join("ann", watch, new Walking.Bot(1));
            FakeClient bob = match.join("bob", new LevelWatch(), new Walking.Bot(2), new SlowLoader(SECOND));
            for (int width = 200; width <= 400; width += 100) {
                match.run(SECOND.multipliedBy(2));
                Tour.travel(match.server(), width);
            }
            match.run(SECOND.multipliedBy(3));

            assertIn(match, ann, 400);
            assertIn(match, bob, 400);
            assertThat(ann.has(ann.copyOf(bob.player().entity()), Predicted.class))
                    .isTrue();
        });
    }

    @Test
    void aPredictionCheckFindsNothingInAChangeOfLevel() {
        NetGame game = Tour.rules().serverOnly(Guide::new).build();

        assertThat(PredictionCheck.of(game)
                        .seeds(1)
                        .length(SECOND.multipliedBy(4))
                        .run()
                        .serverComparisons())
                .isGreaterThan(200);
    }

    @Test
    void aMistakeSaysWhatToChange() {
        FakeMatch.of(Tour.GAME).play(match -> {
            FakeClient ann = match.join("ann");
            assertThatThrownBy(() -> Tour.levels(match.server())
                            .change(MatchSettings.defaults().withTickRate(30)))
                    .hasMessageContaining("keeps its rates");
            assertThatThrownBy(() -> Tour.travel(ann.world(), 1)).hasMessageContaining("Only the server");
        });
        assertThatThrownBy(() -> Walking.rules().keepAcrossLevels(Chat.class).build())
                .hasMessageContaining("is not an event");
    }

    /** The client plays in the server's level, and has one copy of its marker and of each character. */
    static void assertIn(FakeMatch match, FakeClient client, int width) {
        int entities = 1 + Tour.roster(match.server()).entries().size();
        assertThat(client.net().state()).as(client.net().status()).isEqualTo(ConnectionState.CONNECTED);
        assertThat(Tour.levels(client.world()).number())
                .isEqualTo(Tour.levels(match.server()).number());
        assertThat(client.player().isLoading()).isFalse();
        assertThat(Tour.origins(match.server())).hasSize(entities).containsOnly(width);
        assertThat(Tour.origins(client.world())).hasSize(entities).containsOnly(width);
        assertThat(Tour.scenery(client.world())).containsExactly(width);
        assertThat(client.entity())
                .isNotNegative()
                .isEqualTo(client.copyOf(client.player().entity()));
    }
}
