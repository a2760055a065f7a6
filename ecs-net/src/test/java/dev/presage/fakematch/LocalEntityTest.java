package dev.presage.fakematch;

import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.systems.IteratingSystem;
import dev.presage.fakematch.Walking.Controls;
import dev.presage.game.NetGame;
import dev.presage.game.Simulation;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class LocalEntityTest {
    @All(Controls.class)
    static final class DustSystem extends IteratingSystem {
        private ComponentMapper<Controls> controls;

        @Override
        protected void process(int entity) {
            if (controls.get(entity).tap) {
                world.create();
            }
        }
    }

    @Test
    void aLocalEntityMadeBySimulationDrawsOneWarning() {
        assertThat(warningsOf(Walking.rules().simulate(DustSystem::new).build()))
                .containsOnlyOnce("DustSystem")
                .contains("Simulation.effect");
    }

    @All(Controls.class)
    static final class SeedSystem extends IteratingSystem {
        private ComponentMapper<Controls> controls;
        private Simulation simulation;

        @Override
        protected void process(int entity) {
            if (controls.get(entity).tap) {
                simulation.spawn(entity);
            }
        }
    }

    @Test
    void spawnsDrawNone() {
        assertThat(warningsOf(Walking.rules().simulate(SeedSystem::new).build()))
                .isEmpty();
    }

    private static String warningsOf(NetGame game) {
        return Warnings.during(() -> FakeMatch.of(game).play(match -> {
            match.join("ada", new Walking.Bot(1));
            match.run(Duration.ofSeconds(3));
        }));
    }
}
