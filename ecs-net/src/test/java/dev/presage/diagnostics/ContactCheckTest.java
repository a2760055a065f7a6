package dev.presage.diagnostics;

import static dev.presage.diagnostics.Planted.brief;
import static dev.presage.diagnostics.Planted.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.systems.IteratingSystem;
import com.artemis.utils.IntBag;
import dev.presage.game.NetGame;
import dev.presage.game.NetGameBuilder;
import dev.presage.game.Simulation;
import dev.presage.pose.PredictedPose;
import dev.presage.schema.Held;
import dev.presage.schema.Pressed;
import dev.presage.schema.Replicated;
import org.junit.jupiter.api.Test;

class ContactCheckTest {
    /** The input. */
    public static final class Controls extends Component {
        @Held(min = -1, max = 1)
        public float moveX;

        @Held(ownerOnly = true)
        public boolean sneak;

        @Pressed
        public boolean shove;

        @Pressed(ownerOnly = true)
        public boolean feint;
    }

    /** A player's state. */
    public static final class Wrestler extends Component {
        @Replicated(ownerOnly = true)
        public int strength;

        @Replicated
        public int bruises;
    }

    @All({Controls.class, Wrestler.class, PredictedPose.class})
    static class WrestleSystem extends IteratingSystem {
        protected Simulation simulation;
        private ComponentMapper<Controls> controls;
        private ComponentMapper<Wrestler> wrestlers;
        private ComponentMapper<PredictedPose> poses;

        int damage() {
            return 1;
        }

        @Override
        protected void process(int entity) {
            Controls input = controls.get(entity);
            poses.get(entity).x += input.moveX * (input.sneak ? 1 : 2) + (input.feint ? 5 : 0);
            IntBag all = getEntityIds();
            for (int i = 0; i < all.size() && input.shove; i++) {
                if (all.get(i) != entity) {
                    wrestlers.get(all.get(i)).bruises += damage() + wrestlers.get(entity).strength;
                    simulation.effect(entity, "thud");
                }
            }
        }
    }

    @All({Controls.class, Wrestler.class, PredictedPose.class})
    static final class UnfairSystem extends WrestleSystem {
        @Override
        int damage() {
            return simulation.isServer() ? 2 : 1;
        }
    }

    private static NetGameBuilder ring() {
        return NetGame.named("ring")
                .input(Controls.class)
                .replicate(Wrestler.class)
                .predictNearby(1000)
                .onJoin((world, player) -> world.edit(player.spawn()).create(Wrestler.class).strength = 3);
    }

    @Test
    void guessedAndPrivateInputsRaiseNoAlarm() {
        PredictionCheck check = brief(ring().simulate(WrestleSystem::new)).players(2);
        PredictionCheck.Result result = check.run();

        assertThat(result.serverComparisons()).isGreaterThan(2 * 60);
        assertThat(check.warnings()).isEmpty();
    }

    @Test
    void aBugInContactItselfIsNotExcused() {
        assertThat(failureOf(brief(ring().simulate(UnfairSystem::new)).players(2)))
                .contains("after UnfairSystem", "Wrestler.bruises", "asks Simulation.isServer()");
    }
}
