package dev.presage.fakematch;

import static dev.presage.pose.PoseAssertions.assertSamePose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.artemis.BaseSystem;
import com.artemis.Component;
import com.artemis.annotations.EntityId;
import dev.presage.game.NetGame;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;
import dev.presage.pose.VisualPose;
import dev.presage.prediction.Correction;
import dev.presage.prediction.PredictionSystem;
import dev.presage.prediction.ReconciliationSystem;
import dev.presage.schema.Replicated;
import dev.presage.transport.Link;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplicationTest {
    /** A kind of item. */
    public enum Metal {
        TIN,
        GOLD
    }

    /** A game's own value type. */
    public static final class Point {
        public float x;
        public float y;
    }

    /** One field of every kind. */
    public static final class Everything extends Component {
        @Replicated
        public boolean flag;

        @Replicated
        public byte tiny;

        @Replicated
        public short small;

        @Replicated
        public char letter;

        @Replicated
        public int whole;

        @Replicated
        public long huge;

        @Replicated
        public float single;

        @Replicated
        public double wide;

        @Replicated
        public Metal metal;

        @Replicated(maxLength = 9)
        public String label = "";

        @Replicated
        public final long[] totals = new long[2];

        @Replicated
        public final Metal[] slots = new Metal[2];

        @Replicated
        public final Point home = new Point();

        @Replicated(precision = 0.1f, min = 0, max = 100)
        public float rounded;

        @Replicated(ownerOnly = true)
        public int secret;

        @Replicated
        @EntityId
        public int friend = -1;
    }

    /** Has no fields. */
    public static final class Marker extends Component {}

    /** Adds what a test asks for to every player, at the next tick. */
    public static final class Shover extends BaseSystem {
        int target = -1;

        @Override
        protected void processSystem() {
            if (target >= 0) {
                world.getMapper(PredictedPose.class).get(target).y += 25;
                target = -1;
            }
        }
    }

    private static final NetGame GAME = Walking.rules()
            .replicate(Everything.class)
            .replicate(Marker.class)
            .serverOnly(Shover::new)
            .build();
    private static final Duration SECOND = Duration.ofSeconds(1);

    @Test
    void everyKindOfFieldReachesOwnerAndOnlooker() {
        FakeMatch.of(GAME).link(Link.TYPICAL).play(match -> {
            FakeClient owner = match.join("owner");
            FakeClient onlooker = match.join("onlooker");
            Everything sent = match.server().edit(owner.player().entity()).create(Everything.class);
            sent.flag = true;
            sent.tiny = -128;
            sent.small = -30_000;
            sent.letter = '\uFFFE';
            sent.whole = Integer.MIN_VALUE;
            sent.huge = Long.MIN_VALUE + 12_345;
            sent.single = -1.1e-30f;
            sent.wide = Math.PI;
            sent.metal = Metal.GOLD;
            sent.label = "Zoë 猫😀";
            sent.totals[1] = 1L << 50;
            sent.slots[0] = Metal.TIN;
            sent.home.y = 7.25f;
            sent.rounded = 12.34f;
            sent.secret = 99;
            sent.friend = onlooker.player().entity();

            match.run(SECOND);

            Everything owned = owner.get(owner.entity(), Everything.class);
            Everything seen = onlooker.get(onlooker.copyOf(owner.player().entity()), Everything.class);
            assertThat(owned)
                    .usingRecursiveComparison()
                    .ignoringFields("friend")
                    .isEqualTo(sent);
            assertThat(seen)
                    .usingRecursiveComparison()
                    .ignoringFields("friend", "rounded", "secret")
                    .isEqualTo(sent);
            assertThat(seen.rounded).isEqualTo(12.3f);
            assertThat(seen.secret).isZero();
            assertThat(seen.friend).isEqualTo(onlooker.entity());
            assertThat(owned.friend).isEqualTo(owner.copyOf(sent.friend));
            assertThat(owner.corrections()).hasSize(1);
        });
    }

    @Test
    void aValueOutOfRangeIsReportedWithItsField() {
        FakeMatch match = FakeMatch.of(GAME).seed(42).start();
        match.server().edit(match.server().create()).create(Everything.class).rounded = 101;

        assertThatThrownBy(() -> match.run(SECOND))
                .hasMessageContainingAll("seed 42", "at tick", "Everything.rounded is 101");
    }

    @Test
    void anIdleClientSeesAMarkerComeAndGo() {
        FakeMatch.of(GAME).play(match -> {
            FakeClient owner = match.join("owner");
            FakeClient onlooker = match.join("onlooker");
            int entity = owner.player().entity();

            for (boolean marked : new boolean[] {true, false, true}) {
                match.run(Duration.ofSeconds(3))
                        .server()
                        .getMapper(Marker.class)
                        .set(entity, marked);
                match.run(SECOND);
                assertThat(owner.has(owner.entity(), Marker.class)).isEqualTo(marked);
                assertThat(onlooker.has(onlooker.copyOf(entity), Marker.class)).isEqualTo(marked);
            }
        });
    }

    @Test
    void entitiesSpawnAndDespawn() {
        FakeMatch.of(GAME).link(Link.BAD).play(match -> {
            FakeClient client = match.join("client");
            int crate = match.server().create();
            match.server().edit(crate).create(PredictedPose.class).set(10, 20);

            match.run(SECOND);
            int copy = client.copyOf(crate);
            assertThat(client.get(copy, VisualPose.class).y).isEqualTo(20);

            match.server().delete(crate);
            match.run(SECOND);
            assertThat(client.has(copy, VisualPose.class)).isFalse();
        });
    }

    @Test
    void aComponentUnchangedForLongerThanAnyHistorySurvivesARollback() {
        FakeMatch.of(GAME).play(match -> {
            FakeClient client = match.join("client");
            match.server().edit(client.player().entity()).create(Everything.class).whole = 77;
            match.run(Duration.ofMinutes(2));

            client.serverPose().x += 10;
            match.run(SECOND);

            assertThat(client.predicted().x).isEqualTo(10);
            assertThat(client.get(client.entity(), Everything.class).whole).isEqualTo(77);
        });
    }

    @Test
    void aShoveSurvivesTheReplayOfEarlierTicks() {
        FakeMatch.of(GAME).link(Walking.roundTrip(300)).play(match -> {
            FakeClient client = match.join("client");
            client.input(Walking.Controls.class).moveX = 1;
            match.run(SECOND);

            match.server().getSystem(Shover.class).target = client.player().entity();
            match.run(Duration.ofMillis(100));
            assertThat(client.predicted().y).isZero();
            match.run(SECOND);

            assertThat(client.predicted().y).isEqualTo(25);
            assertThat(client.corrections())
                    .singleElement()
                    .extracting(Correction::distance)
                    .isEqualTo(25f);
        });
    }

    @ParameterizedTest
    @ValueSource(longs = {(1 << 8) - 100, (1 << 16) - 100, (1L << 31) - 2, (1L << 32) - 100})
    void everyCounterCrossesItsWrap(long startTick) {
        FakeMatch.of(GAME).startTick(startTick).link(Link.TYPICAL).play(match -> {
            Walking.Bot bot = new Walking.Bot(1);
            FakeClient mover = match.join("mover", bot);
            FakeClient rester = match.join("rester");
            FakeClient third = match.join("third");

            match.run(Duration.ofSeconds(90));
            bot.playing = false;
            rester.serverPose().x = 64;
            match.run(SECOND);

            assertThat(Walking.tapsOnServer(match, mover)).isEqualTo(bot.taps).isGreaterThan(256);
            assertThat(third.get(third.copyOf(mover.player().entity()), VisualPose.class)
                            .distanceTo(mover.serverPose()))
                    .isLessThan(0.02f);
            assertThat(third.get(third.copyOf(rester.player().entity()), VisualPose.class).x)
                    .isEqualTo(64);
        });
    }

    @Test
    void aLateJoinerReplaysNoDeeperThanItsRoundTrip() {
        FakeMatch.of(GAME).startTick(10_000).play(match -> {
            FakeClient client = match.connect("late", GAME, plugin -> {});
            ReconciliationSystem reconciliation = client.world().getSystem(ReconciliationSystem.class);
            int deepest = 0;
            for (int step = 0; step < 300; step++) {
                match.run(Duration.ofMillis(10));
                deepest = Math.max(deepest, reconciliation.replayedTicks());
            }
            assertThat(deepest).isBetween(5, 12);
        });
    }

    @Test
    void withPredictionOffThePlayerFollowsTheServer() {
        FakeMatch.of(GAME)
                .clients(plugin -> plugin.prediction(new PredictionSystem().setPredicting(false)))
                .play(match -> {
                    FakeClient client = match.join("client");
                    client.input(Walking.Controls.class).moveX = 1;

                    match.run(Duration.ofMillis(90));
                    assertThat(client.visual().x).isZero();
                    match.run(SECOND);
                    assertThat(client.visual().x).isBetween(200f, client.serverPose().x);

                    client.world().getSystem(PredictionSystem.class).setPredicting(true);
                    match.run(SECOND);
                    assertThat(client.visual().x).isGreaterThan(client.serverPose().x);

                    client.world().getSystem(PredictionSystem.class).setPredicting(false);
                    match.run(SECOND);
                    assertThat(client.visual().x).isLessThan(client.serverPose().x);
                    assertThat(client.corrections()).isEmpty();
                });
    }

    @Test
    void aTeleportSnapsForOwnerAndOnlooker() {
        FakeMatch.of(GAME).play(match -> {
            FakeClient owner = match.join("owner");
            FakeClient onlooker = match.join("onlooker").setFrameRate(240);
            match.run(SECOND);
            Set<Float> drawn = new HashSet<>();

            owner.serverPose().teleport(20, 0);
            for (int step = 0; step < 200; step++) {
                match.run(Duration.ofMillis(3));
                drawn.add(owner.visual().x);
                drawn.add(onlooker.get(onlooker.copyOf(owner.player().entity()), VisualPose.class).x);
            }

            assertThat(drawn).containsOnly(0f, 20f);
        });
    }

    @Test
    void theSameSeedGivesTheSameMatch() {
        record Outcome(Pose onServer, Pose drawn, long snapshots) {}
        List<Outcome> outcomes = new ArrayList<>();
        for (long seed : new long[] {5, 5, 6}) {
            FakeMatch.of(GAME).link(Link.BAD).seed(seed).play(match -> {
                FakeClient client = match.join("bot", new Walking.Bot(1));
                match.run(Duration.ofSeconds(20));
                outcomes.add(new Outcome(
                        new Pose().set(client.serverPose()),
                        new Pose().set(client.visual()),
                        client.net().stats().snapshots()));
            });
        }
        Outcome first = outcomes.get(0);
        assertSamePose(outcomes.get(1).onServer(), first.onServer());
        assertSamePose(outcomes.get(1).drawn(), first.drawn());
        assertThat(outcomes.get(1).snapshots()).isEqualTo(first.snapshots());
        assertThat(outcomes.get(2)).usingRecursiveComparison().isNotEqualTo(first);
    }
}
