package dev.presage.diagnostics;

import static dev.presage.diagnostics.Planted.brief;
import static dev.presage.diagnostics.Planted.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.presage.diagnostics.Planted.Body;
import dev.presage.diagnostics.Planted.Controls;
import dev.presage.diagnostics.Planted.Rule;
import dev.presage.game.NetGameBuilder;
import org.junit.jupiter.api.Test;

class FirstTicksTest {
    static final class DriftSystem extends Rule {
        @Override
        void apply(int entity, Controls input, Body body) {
            body.speedX += ++body.fatigue;
        }
    }

    @Test
    void aBugThatShowsWhilePlayersJoinIsNamed() {
        assertThat(failureOf(brief(Planted.around(DriftSystem::new)).players(3)))
                .contains("after DriftSystem", "Body.fatigue is not replicated");
    }

    static final class SidedSystem extends Rule {
        @Override
        void apply(int entity, Controls input, Body body) {
            body.speedX += simulation.isServer() ? 1 : 2;
        }
    }

    @Test
    void anExperimentThatEndsWhilePlayersJoinBlamesNobodyElse() {
        assertThat(failureOf(brief(Planted.around(SidedSystem::new)).players(3)))
                .contains("after SidedSystem", "asks Simulation.isServer()");
    }

    /** Players spawn on one spot, and push each other off it. */
    static final class ShoveSystem extends Rule {
        @Override
        protected void removed(int entity) {
            poses.get(entity).x = poses.get(getEntityIds().get(getEntityIds().size() - 9)).x;
        }

        @Override
        void apply(int entity, Controls input, Body body) {
            body.speedX += getEntityIds().size() - 1;
        }
    }

    @Test
    void aCallbackThatCannotBearAnExperimentDoesNotCrashTheCheck() {
        assertThat(brief(Planted.around(ShoveSystem::new)).players(2).run().serverComparisons())
                .isPositive();
    }

    @Test
    void aDisabledSystemDoesNotShiftTheBlame() {
        NetGameBuilder game = Planted.around(DriftSystem::new)
                .onSetup(world -> world.getSystem(Planted.FireSystem.class).setEnabled(false));

        assertThat(failureOf(brief(game).players(2))).contains("after DriftSystem", "Body.fatigue is not replicated");
    }
}
