package dev.presage.interpolation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.presage.fakeworld.FakeState;
import dev.presage.fakeworld.FakeWorld;
import dev.presage.fakeworld.Games;
import dev.presage.game.MatchSettings;
import dev.presage.timeline.ClientTimeline;
import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SuspensionTest {
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aBacklogThatLooksFreshDoesNotLengthenTheDelay(boolean adaptive) {
        InterpolationSystem interpolation =
                adaptive ? new InterpolationSystem() : new InterpolationSystem().setFixedDelay(Duration.ofMillis(100));
        FakeWorld world = FakeWorld.with(Games.WALKING, MatchSettings.defaults(), interpolation);
        play(world, 2, 120);

        // What waited in the socket of a suspended process is stamped with the time at which it is read.
        world.ticks(240);
        play(world, 122, 128);
        play(world, 370, 430);

        assertThat(430 - world.world().getSystem(ClientTimeline.class).renderTick())
                .isBetween(0.0, 8.0);
    }

    private static void play(FakeWorld world, int firstTick, int lastTick) {
        for (int tick = firstTick; tick <= lastTick; tick += 2) {
            world.ticks(2).receive(FakeState.ofRemote(9, tick).at(tick, 0));
        }
    }
}
