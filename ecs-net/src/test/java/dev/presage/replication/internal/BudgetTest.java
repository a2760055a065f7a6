package dev.presage.replication.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.presage.game.NetGame;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BudgetTest {
    private static final int SECOND = 60;

    private Rig rig;
    private Watcher watcher;
    private int[] entities;
    private final SplittableRandom random = new SplittableRandom(1);

    /** A row of restless entities, leading away from the player. */
    private void start(int count, int bytesPerSecond) {
        rig = new Rig(NetGame.named("crowd"), Rig.options(Float.POSITIVE_INFINITY, bytesPerSecond));
        watcher = rig.join(1);
        watcher.delayTicks = 3;
        watcher.player.spawn();
        entities = IntStream.range(0, count).map(i -> rig.spawn(10 * i, 0)).toArray();
    }

    /** Returns the bytes sent a second. */
    private long play(int seconds) {
        watcher.sentBytes = 0;
        watcher.updates.clear();
        rig.ticks(seconds * SECOND, () -> {
            for (int entity : entities) {
                rig.pose(entity).y = random.nextFloat(10);
            }
        });
        return watcher.sentBytes / seconds;
    }

    private int updatesOf(int entity) {
        return watcher.updates.getOrDefault(rig.networkId(entity), 0);
    }

    @Test
    void nearThingsUpdateOftenAndNothingStarves() {
        start(400, 8000);
        play(2);

        assertThat(play(6)).isBetween(7000L, 8600L);
        assertThat(updatesOf(watcher.player.entity())).isEqualTo(180);
        assertThat(updatesOf(entities[1])).isGreaterThan(4 * updatesOf(entities[399]));
        assertThat(IntStream.of(entities).map(this::updatesOf).min().orElseThrow())
                .isGreaterThan(5);
    }

    @Test
    void restingEntitiesCostNextToNothing() {
        start(2000, Integer.MAX_VALUE);
        rig.ticks(SECOND);
        watcher.sentBytes = 0;
        watcher.updates.clear();

        rig.ticks(2);

        assertThat(watcher.sentBytes).isLessThan(20);
        assertThat(watcher.updates).hasSize(2001);
    }

    @Test
    void aJoinToTenThousandIsSpreadOverSnapshotsNearestFirst() {
        start(10_000, ReplicationSettings.DEFAULT.bytesPerSecond());

        rig.ticks(6);
        assertThat(watcher.sentBytes).isLessThan(4 * 128_000 / 30);
        assertThat(watcher.sees(entities[0])).isTrue();
        assertThat(watcher.sees(entities[9999])).isFalse();
        rig.ticks(2 * SECOND);

        assertThat(watcher.hasConverged()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.3})
    void randomLossAndJitterAreNotCongestion(double loss) {
        start(150, Integer.MAX_VALUE);
        watcher.loss = loss;
        watcher.delayTicks = 6;
        watcher.jitterTicks = 4;

        play(60);

        assertThat(updatesOf(entities[149])).isEqualTo(updatesOf(watcher.player.entity()));
    }

    @ParameterizedTest
    @ValueSource(ints = {6000, 20_000})
    void aNarrowLinkIsNotFloodedAndTheRateReturnsWithIt(int linkBytesPerSecond) {
        start(400, Integer.MAX_VALUE);
        long wanted = play(2);
        watcher.bytesPerTick = (double) linkBytesPerSecond / SECOND;
        play(20);

        double longestQueueTicks = 0;
        long sent = 0;
        for (int second = 0; second < 15; second++) {
            sent += play(1);
            longestQueueTicks = Math.max(longestQueueTicks, watcher.queuedTicks);
        }
        watcher.bytesPerTick = Double.POSITIVE_INFINITY;
        play(10);

        assertThat(longestQueueTicks).isLessThan(0.4 * SECOND);
        assertThat(sent / 15).isGreaterThan(linkBytesPerSecond * 2 / 3);
        assertThat(play(1)).isGreaterThan(wanted * 9 / 10);
    }

    @Test
    void aLongerRouteIsNotCongestionForLong() {
        start(150, Integer.MAX_VALUE);
        play(2);

        watcher.delayTicks = 15;
        play(5);
        play(3);

        assertThat(updatesOf(entities[149])).isEqualTo(90);
        assertThat(watcher.view.rttNanos() / 1e6).isCloseTo(500, within(20.0));
        assertThat(watcher.view.newestAcknowledgedTick()).isBetween(rig.tick - 32, rig.tick - 30);
    }

    @Test
    void aTransportThatBacksUpStarvesNothing() {
        start(800, Integer.MAX_VALUE);
        watcher.datagramsPerSend = 1;

        play(6);

        assertThat(IntStream.of(entities).map(this::updatesOf).min().orElseThrow())
                .isGreaterThan(3);
        assertThat(watcher.decoder.datagramsReceived()).isEqualTo(watcher.decoder.datagramsExpected());
    }
}
