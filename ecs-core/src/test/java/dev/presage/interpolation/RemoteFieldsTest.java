package dev.presage.interpolation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.presage.interpolation.Watching.Looks;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RemoteFieldsTest {
    private final Watching watching = new Watching();

    @Test
    void aDiscreteFieldChangesAtItsTick() {
        checkEachFrame(
                (tick, looks) -> looks.ammo = tick < 30 ? 6 : 5,
                (tick, looks) -> assertThat(looks.ammo).isEqualTo(tick < 30 ? 6 : 5));
    }

    @Test
    void aMarkedNumberBlends() {
        checkEachFrame(
                (tick, looks) -> looks.health = (float) (100 - tick),
                (tick, looks) -> assertThat((double) looks.health).isCloseTo(100 - tick, within(0.001)));
    }

    @Test
    void aMarkedAngleTakesTheShortWay() {
        checkEachFrame(
                (tick, looks) -> looks.aim = tick < 30 ? 3 : -3,
                (tick, looks) -> assertThat(Math.abs(looks.aim)).isGreaterThanOrEqualTo(3));
    }

    @Test
    void aTypeOfTheGamesBlendsInItsOwnWay() {
        checkEachFrame(
                (tick, looks) -> looks.glow.brightness = (float) Math.pow(1.2, tick),
                (tick, looks) ->
                        assertThat(looks.glow.brightness / Math.pow(1.2, tick)).isCloseTo(1, within(1e-4)));
    }

    @Test
    void aBlendedFieldThatWaitedForItsNextStateDoesNotJump() {
        List<Float> drawn = new ArrayList<>();
        watching.afterFrame = () -> drawn.add(watching.looks().health);

        watching.playTo(
                60,
                (tick, state) ->
                        tick % 30 == 0 ? state.at(0, 0).with(Looks.class, looks -> looks.health = tick) : null);

        assertThat(drawn).isSorted().endsWith(30f);
        assertThat(IntStream.range(1, drawn.size())).allMatch(i -> drawn.get(i) - drawn.get(i - 1) < 3);
    }

    @Test
    void aComponentComesAndGoesAtItsTicks() {
        watching.afterFrame = () -> assertThat(watching.world.has(watching.world.remote(Watching.ID), Looks.class))
                .isEqualTo(watching.renderTick() >= 21 && watching.renderTick() < 42);

        watching.playTo(
                60,
                (tick, state) -> tick >= 21 && tick < 42
                        ? state.with(Looks.class, looks -> {})
                        : state.at(0, 0).without(Looks.class));

        assertThat(watching.between(42, 60)).isNotEmpty();
    }

    private void checkEachFrame(BiConsumer<Double, Looks> server, BiConsumer<Double, Looks> check) {
        watching.afterFrame = () -> check.accept(watching.renderTick(), watching.looks());
        watching.playTo(
                60, (tick, state) -> state.at(0, 0).with(Looks.class, looks -> server.accept((double) tick, looks)));
        assertThat(watching.frames).hasSizeGreaterThan(200);
    }
}
