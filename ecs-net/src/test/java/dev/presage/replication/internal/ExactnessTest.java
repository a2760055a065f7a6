package dev.presage.replication.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.Component;
import dev.presage.authority.internal.ServerEntity;
import dev.presage.game.MatchSettings;
import dev.presage.game.NetGame;
import dev.presage.pose.PredictedPose;
import dev.presage.schema.Replicated;
import dev.presage.schema.internal.Schema;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every {@link Watcher} compares each decoded state with the server's world, so these tests set the weather. */
class ExactnessTest {
    /** Fills all but a pose's worth of an entity. */
    public static final class Noise extends Component {
        @Replicated
        public final int[] words = new int[Schema.MAX_ENTITY_WORDS - 7];
    }

    @ParameterizedTest
    @CsvSource({"1, 60, 30", "2, 60, 20", "3, 10, 10", "4, 240, 240", "5, 144, 50", "6, 60, 1", "7, 61, 60", "8, 30, 7"
    })
    void everyKindOfFieldArrivesExactlyThroughLossReorderingAndChurn(long seed, int tickRate, int snapshotRate) {
        MatchSettings settings = MatchSettings.defaults().withTickRate(tickRate).withSnapshotRate(snapshotRate);
        Rig rig = new Rig(
                seed % 2 == 0 ? Zoo.game() : Zoo.game().threeDimensional(),
                settings,
                Rig.UNLIMITED,
                seed * 1000 - 3500);
        Zoo zoo = new Zoo(rig, seed, 80);
        Watcher clean = rig.join(seed);
        Watcher rough = roughen(rig.join(seed), tickRate / 10, tickRate / 5, 0.3);
        rig.ticks(300, zoo::stir);
        Watcher lateAndFar = roughen(rig.join(seed), tickRate / 3, tickRate / 10, 0.1);
        rig.ticks(700, zoo::stir);
        rig.ticks(2 * tickRate + 20 * tickRate / snapshotRate);

        for (Watcher watcher : List.of(clean, rough, lateAndFar)) {
            assertThat(watcher.hasConverged()).isTrue();
            assertThat(watcher.baselines).isGreaterThan(10);
            assertThat(watcher.removals).isPositive();
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aTightBudgetAndAFlickeringViewChangeNothingThatArrives(long seed) {
        SplittableRandom flicker = new SplittableRandom(seed);
        boolean[] flickering = {true};
        Rig rig = new Rig(
                Zoo.game().visibility((world, player, entity) -> !flickering[0] || flicker.nextInt(8) > 0),
                Rig.options(Float.POSITIVE_INFINITY, 4000));
        Zoo zoo = new Zoo(rig, seed, 60);
        Watcher watcher = roughen(rig.join(seed), 4, 12, 0.2);
        watcher.seesAllPredicted = false;

        rig.ticks(1200, zoo::stir);
        flickering[0] = false;
        rig.ticks(600);

        assertThat(watcher.removals).isGreaterThan(500);
        assertThat(watcher.hasConverged()).isTrue();
    }

    @Test
    void aMillionTicksOfRandomWalkUnderLossLeaveNoDrift() {
        Rig rig = new Rig(NetGame.named("walk"), MatchSettings.defaults().withSnapshotRate(12), Rig.UNLIMITED, 0);
        SplittableRandom random = new SplittableRandom(1);
        PredictedPose walker = rig.pose(rig.spawn(0, 0));
        Runnable walk =
                () -> walker.set(walker.x + random.nextFloat(-3, 3), walker.y + random.nextFloat(-3, 3)).angle +=
                        random.nextFloat(-0.1f, 0.1f);
        Watcher early = roughen(rig.join(1), 3, 4, 0.2);

        rig.ticks(900_000, walk);
        Watcher late = roughen(rig.join(2), 6, 4, 0.2);
        rig.ticks(100_000, walk);
        rig.ticks(60);

        assertThat(early.checkedStates).isGreaterThan(150_000);
        assertThat(early.hasConverged()).isTrue();
        assertThat(late.hasConverged()).isTrue();
    }

    @Test
    void everyCounterWraps() {
        Rig rig = new Rig(Zoo.game(), MatchSettings.defaults(), Rig.UNLIMITED, (1L << 33) - 200);
        rig.authority.numberEntitiesAfter(Integer.MAX_VALUE - 30);
        Watcher watcher = roughen(rig.join(1, (1L << 32) - 50), 3, 6, 0.2);

        rig.ticks(600, new Zoo(rig, 1, 20)::stir);
        rig.ticks(60);

        assertThat(watcher.hasConverged()).isTrue();
        assertThat(watcher.states.keySet()).anyMatch(id -> id < 100).anyMatch(id -> id > 100);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void playGoesOnAfterHalfAMinuteOfSilence(boolean serverKeepsSending) {
        Rig rig = new Rig(Zoo.game(), MatchSettings.defaults().withSnapshotRate(60), Rig.UNLIMITED, 0);
        Zoo zoo = new Zoo(rig, 1, 20);
        Watcher watcher = rig.join(1);
        rig.ticks(100, zoo::stir);

        watcher.silent = !serverKeepsSending;
        watcher.loss = 1;
        rig.ticks(35 * 60, zoo::stir);
        watcher.silent = false;
        watcher.loss = 0;
        rig.ticks(10, zoo::stir);
        rig.ticks(4);

        assertThat(watcher.hasConverged()).isTrue();
    }

    @Test
    void aStallOfAnyLengthSkipsSnapshotsSafely() {
        Rig rig = new Rig(Zoo.game(), Rig.UNLIMITED);
        Zoo zoo = new Zoo(rig, 1, 20);
        Watcher watcher = rig.join(1);

        for (int stall = 0; stall < 120; stall++) {
            rig.ticks(8, zoo::stir);
            rig.tick += stall;
        }
        rig.ticks(10);

        assertThat(watcher.hasConverged()).isTrue();
    }

    @Test
    void aRoundTripLongerThanTheBaselinesLiveStillDelivers() {
        Rig rig = new Rig(Zoo.game(), Rig.UNLIMITED);
        Watcher watcher = roughen(rig.join(1), 55, 30, 0.1);

        rig.ticks(900, new Zoo(rig, 1, 20)::stir);
        rig.ticks(400);

        assertThat(watcher.hasConverged()).isTrue();
    }

    @Test
    void aValueThatReturnsIsNotTakenForUnchanged() {
        Rig rig = new Rig(Zoo.game(), Rig.UNLIMITED);
        PredictedPose pose = rig.pose(rig.spawn(0, 0));
        Watcher watcher = roughen(rig.join(1), 10, 0, 0);

        rig.ticks(600, () -> pose.x = rig.tick % 30 < 2 ? 5 : 0);

        assertThat(watcher.checkedStates).isGreaterThan(290);
    }

    @Test
    void theLargestEntitiesOfPureNoiseFitAndAPredictedSectionSpansDatagrams() {
        Rig rig = new Rig(NetGame.named("noise").replicate(Noise.class), Rig.options(Float.POSITIVE_INFINITY, 1000));
        Watcher watcher = roughen(rig.join(1), 2, 5, 0.1);
        List<Noise> noises = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            int entity = rig.spawn(0, 0);
            noises.add(rig.world.getMapper(Noise.class).create(entity));
            if (i > 0) {
                watcher.player.own(entity);
            }
        }
        SplittableRandom random = new SplittableRandom(1);

        rig.ticks(400, () -> noises.forEach(noise -> Arrays.setAll(noise.words, i -> random.nextInt())));
        rig.ticks(400);

        assertThat(watcher.baselines).isBetween(250, 380);
        assertThat(watcher.hasConverged()).isTrue();
    }

    @Test
    void aValueThatCannotTravelIsReportedWithItsFieldAndClamped() {
        Rig rig = new Rig(Zoo.game(), Rig.UNLIMITED);
        Watcher watcher = rig.join(1);
        int entity = rig.spawn(1e9f, 0);
        rig.world.getMapper(Zoo.Motion.class).create(entity).y = Float.NaN;

        rig.ticks(4);

        assertThat(rig.problems)
                .anyMatch(text -> text.startsWith("PredictedPose.x is 1.0E9, outside"))
                .anyMatch(text -> text.startsWith("Motion.y is NaN"));
        PredictedPose seen = new PredictedPose();
        rig.schema.readPose(watcher.states.get(rig.networkId(entity)).raw(), 0, seen);
        assertThat(seen.x).isEqualTo(Integer.MAX_VALUE / 64f);
    }

    @Test
    void theHistoryHoldsWhatOnlookersDecoded() {
        Rig rig = new Rig(Zoo.game(), Rig.UNLIMITED);
        rig.ticks(10);
        int entity = rig.spawn(0, 0);
        ServerEntity known = rig.authority.simulated(entity);
        int[] raw = new int[Schema.MAX_ROW_WORDS];
        PredictedPose pose = new PredictedPose();

        rig.ticks(10, () -> rig.pose(entity).x = rig.tick + 1.001f);

        assertThat(rig.replicator.onlookerRow(known, 10, raw)).isFalse();
        assertThat(rig.replicator.onlookerRow(known, 22, raw)).isFalse();
        assertThat(rig.replicator.onlookerRow(known, 14, raw)).isTrue();
        rig.schema.readPose(raw, 0, pose);
        assertThat(pose.x).isEqualTo(14);
        rig.ticks(200);
        assertThat(rig.replicator.onlookerRow(known, rig.tick - 60, raw)).isTrue();
        assertThat(rig.replicator.onlookerRow(known, 14, raw)).isFalse();
    }

    private static Watcher roughen(Watcher watcher, int delayTicks, int jitterTicks, double loss) {
        watcher.delayTicks = delayTicks;
        watcher.jitterTicks = jitterTicks;
        watcher.loss = loss;
        watcher.duplicates = 0.1;
        return watcher;
    }
}
