package dev.presage.replication.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.presage.game.AlwaysRelevant;
import dev.presage.pose.PredictedPose;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InterestTest {
    private static final ReplicationSettings NEARBY = Rig.options(100, Integer.MAX_VALUE);

    @Test
    void anEntityEntersAtTheRadiusAndLeavesALittleBeyond() {
        Rig rig = new Rig(Zoo.game(), NEARBY);
        Watcher watcher = rig.join(1);
        watcher.player.spawn();
        int entity = rig.spawn(0, 0);

        List<Boolean> seen = Stream.of(105, 99, 105, 115, 105, 99)
                .map(x -> {
                    rig.pose(entity).x = x;
                    rig.ticks(10);
                    return watcher.sees(entity);
                })
                .toList();

        assertThat(seen).containsExactly(false, true, true, false, false, true);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theIndexFindsExactlyWhatIsWithinTheRadius(boolean threeDimensional) {
        Rig rig = new Rig(threeDimensional ? Zoo.game().threeDimensional() : Zoo.game(), NEARBY);
        SplittableRandom random = new SplittableRandom(1);
        int[] entities = IntStream.range(0, 800)
                .map(i -> rig.spawn(random.nextFloat(-300, 300), random.nextFloat(-300, 300)))
                .toArray();
        for (int entity : entities) {
            rig.pose(entity).z = threeDimensional ? random.nextFloat(-150, 150) : 0;
        }
        IntStream.range(0, 8).forEach(i -> rig.join(i).player.watch(entities[i]));

        rig.ticks(4);

        for (Watcher watcher : rig.watchers) {
            PredictedPose centre = rig.pose(watcher.player.focus());
            assertThat(IntStream.of(entities).filter(watcher::sees).toArray())
                    .hasSizeGreaterThan(2)
                    .isEqualTo(IntStream.of(entities)
                            .filter(entity -> rig.pose(entity).distanceTo(centre) <= 100)
                            .toArray());
        }
    }

    @Test
    void ownedPoselessAndAlwaysRelevantEntitiesIgnoreTheRadius() {
        Rig rig = new Rig(Zoo.game(), NEARBY);
        Watcher watcher = rig.join(1);
        watcher.seesAllPredicted = false;
        watcher.player.spawn();
        int[] far = IntStream.range(0, 4).map(i -> rig.spawn(5000, 0)).toArray();
        watcher.player.own(far[0]);
        rig.world.edit(far[1]).add(new AlwaysRelevant());
        rig.world.edit(far[2]).add(new Zoo.Marker()).remove(PredictedPose.class);
        watcher.player.predict(far[3]);

        rig.ticks(4);

        assertThat(IntStream.of(far).mapToObj(watcher::sees)).containsExactly(true, true, true, false);
    }

    @Test
    void whatAllSeeReachesEveryViewAndLeavesItWhenItNoLongerQualifies() {
        Rig rig = new Rig(Zoo.game(), NEARBY);
        int[] far = IntStream.range(0, 3).map(i -> rig.spawn(5000, 0)).toArray();
        IntStream.of(far).forEach(entity -> rig.world.edit(entity).add(new AlwaysRelevant()));
        Watcher early = rig.join(1);
        rig.ticks(10);
        Watcher late = rig.join(2);
        rig.ticks(10);
        int deletedId = rig.networkId(far[1]);
        assertThat(late.states).hasSize(3);

        rig.world.edit(far[0]).remove(AlwaysRelevant.class);
        rig.world.delete(far[1]);
        early.player.predict(far[2]);
        rig.ticks(10);

        for (Watcher watcher : List.of(early, late)) {
            assertThat(watcher.states).containsOnlyKeys(rig.networkId(far[2]));
            assertThat(watcher.removedAt).containsKey(deletedId);
            assertThat(watcher.states.get(rig.networkId(far[2])).predicted()).isEqualTo(watcher == early);
        }
    }

    @Test
    void restingEntitiesCostLittleEvenWhenTheyArriveAmongMovingOnes() {
        Rig rig = new Rig(Zoo.game(), Rig.UNLIMITED);
        Rig withoutResting = new Rig(Zoo.game(), Rig.UNLIMITED);
        List<Long> bytes = new ArrayList<>();
        for (Rig each : List.of(rig, withoutResting)) {
            Watcher watcher = each.join(1);
            List<Integer> movers = new ArrayList<>();
            for (int i = 0; i < 128; i++) {
                movers.add(each.spawn(0, 0));
                if (each == rig) {
                    each.world.edit(each.spawn(0, 0)).add(new Zoo.Marker()).remove(PredictedPose.class);
                }
            }
            Runnable move = () -> movers.forEach(entity -> each.pose(entity).x++);
            each.ticks(30, move);
            long before = watcher.sentBytes;
            each.ticks(2, move);
            bytes.add(watcher.sentBytes - before);
        }

        // Interleaved, each of the 256 would start a run of its own, for 64 bytes more.
        assertThat(bytes.get(0) - bytes.get(1)).isBetween(1L, 24L);
    }

    @Test
    void theFilterHidesAllButWhatIsOwned() {
        Rig rig = new Rig(Zoo.game().visibility((world, player, entity) -> false), Rig.UNLIMITED);
        Watcher watcher = rig.join(1);
        int own = watcher.player.spawn();
        rig.world.edit(rig.spawn(0, 0)).add(new AlwaysRelevant());

        rig.ticks(4);

        assertThat(watcher.states).containsOnlyKeys(rig.networkId(own));
    }

    @Test
    void theViewStaysWhereItsFocusLastWas() {
        Rig rig = new Rig(Zoo.game(), NEARBY);
        Watcher watcher = rig.join(1);
        int own = watcher.player.spawn();
        rig.pose(own).set(900, 900);
        int neighbour = rig.spawn(950, 900);
        rig.ticks(4);

        rig.world.delete(own);
        rig.ticks(10);

        assertThat(watcher.states).containsOnlyKeys(rig.networkId(neighbour));
    }

    @Test
    void aRemovalRepeatsUntilItArrivesAndKeepsItsTick() {
        Rig rig = new Rig(Zoo.game(), Rig.UNLIMITED);
        Watcher watcher = rig.join(1);
        int entity = rig.spawn(0, 0);
        int networkId = rig.networkId(entity);
        rig.ticks(10);

        watcher.loss = 1;
        rig.world.delete(entity);
        rig.ticks(500);
        watcher.loss = 0;
        rig.ticks(10);

        assertThat(watcher.removedAt).containsExactly(Map.entry(networkId, 12L));
    }

    @Test
    void whatAClientMayNotSeeHasNoEffectOnItsBytes() {
        assertThat(bytesSentWhileSecretsFollow(1, false)).isEqualTo(bytesSentWhileSecretsFollow(2, false));
        assertThat(bytesSentWhileSecretsFollow(1, true)).isNotEqualTo(bytesSentWhileSecretsFollow(2, true));
    }

    /** The seed decides every hidden value, and when it changes. */
    private static List<String> bytesSentWhileSecretsFollow(long seed, boolean tapTheOwner) {
        Rig rig = new Rig(
                Zoo.game()
                        .visibility((world, player, entity) ->
                                !world.getMapper(Zoo.Marker.class).has(entity)),
                NEARBY);
        Watcher owner = rig.join(1);
        Watcher spy = rig.join(2);
        Watcher tapped = tapTheOwner ? owner : spy;
        tapped.tapping = true;
        spy.player.spawn();
        int watched = owner.player.spawn();
        int predicted = rig.spawn(1, 1);
        owner.player.own(predicted);
        spy.player.predict(predicted);
        List<Zoo.Purse> purses = IntStream.of(watched, predicted)
                .mapToObj(entity -> rig.world.getMapper(Zoo.Purse.class).create(entity))
                .toList();
        int far = rig.spawn(500, 0);
        int cloaked = rig.spawn(0, 0);
        rig.world.edit(cloaked).add(new Zoo.Marker());
        SplittableRandom random = new SplittableRandom(seed);

        rig.ticks(300, () -> {
            rig.pose(watched).x += rig.tick % 100 < 20 ? 1 : 0;
            rig.pose(far).y = random.nextInt(100);
            rig.pose(cloaked).y = random.nextInt(100);
            if (random.nextInt(20) == 0) {
                purses.get(random.nextInt(2)).secret = random.nextLong();
            }
        });

        return tapped.tapped.stream().map(Arrays::toString).toList();
    }
}
