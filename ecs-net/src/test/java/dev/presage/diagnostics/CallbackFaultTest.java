package dev.presage.diagnostics;

import static dev.presage.diagnostics.Planted.brief;
import static dev.presage.diagnostics.Planted.failureOfAJump;
import static dev.presage.diagnostics.Planted.warningsOf;
import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.BaseSystem;
import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.annotations.EntityId;
import com.artemis.systems.IteratingSystem;
import dev.presage.diagnostics.Planted.Body;
import dev.presage.diagnostics.Planted.Controls;
import dev.presage.diagnostics.Planted.Rule;
import dev.presage.game.NetGame;
import dev.presage.game.Simulation;
import dev.presage.prediction.internal.Rollback;
import dev.presage.prediction.internal.RollbackObserver;
import dev.presage.schema.Replicated;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class CallbackFaultTest {
    /** Lasts for some ticks after a jump. */
    public static final class Dash extends Component {
        @Replicated
        public int ticksLeft;

        public long endTick;
    }

    static final class StartSystem extends Rule {
        private ComponentMapper<Dash> dashes;

        @Override
        void apply(int entity, Controls input, Body body) {
            if (input.jump && !dashes.has(entity)) {
                dashes.create(entity);
            }
        }
    }

    @All({Dash.class, Body.class})
    static class DashSystem extends IteratingSystem {
        protected Simulation simulation;
        protected ComponentMapper<Dash> dashes;
        protected ComponentMapper<Body> bodies;

        @Override
        protected void inserted(int entity) {
            dashes.get(entity).ticksLeft = 12;
        }

        @Override
        protected void removed(int entity) {
            bodies.get(entity).jumps++;
        }

        @Override
        protected void process(int entity) {
            if (--dashes.get(entity).ticksLeft <= 0) {
                dashes.remove(entity);
            }
        }
    }

    private static PredictionCheck dashing(Supplier<? extends BaseSystem> system) {
        return brief(Planted.around(StartSystem::new).replicate(Dash.class).simulate(system));
    }

    @Test
    void rulesInCallbacksPass() {
        assertThat(warningsOf(dashing(DashSystem::new))).isEmpty();
    }

    @All({Dash.class, Body.class})
    static final class TimedSystem extends IteratingSystem {
        private Simulation simulation;
        private ComponentMapper<Dash> dashes;

        @Override
        protected void inserted(int entity) {
            dashes.get(entity).endTick = simulation.tick() + 12;
        }

        @Override
        protected void process(int entity) {
            if (simulation.tick() >= dashes.get(entity).endTick) {
                dashes.remove(entity);
            }
        }
    }

    @Test
    void aTimerThatInsertedKeepsInAnUnreplicatedFieldIsNamed() {
        assertThat(failureOfAJump(dashing(TimedSystem::new)))
                .contains("after TimedSystem", "Dash.endTick is not replicated");
    }

    @All({Dash.class, Body.class})
    static final class TiringSystem extends DashSystem {
        private int dashCount;

        @Override
        protected void inserted(int entity) {
            dashes.get(entity).ticksLeft = 12 + dashCount++;
        }
    }

    @Test
    void aFaultInACallbackIsNotLeftWithTheSystemThatSetItOff() {
        assertThat(failureOfAJump(dashing(TiringSystem::new)))
                .contains("inserted() or removed() of TiringSystem", "TiringSystem.dashCount is state");
    }

    @All(Dash.class)
    static final class TrailSystem extends IteratingSystem {
        private ComponentMapper<Body> bodies;

        @Override
        protected void inserted(int entity) {
            bodies.get(entity).jumps += 10;
        }

        @Override
        protected void process(int entity) {}
    }

    @Test
    void aFrameSystemThatWritesReplicatedStateIsNoticed() {
        assertThat(failureOfAJump(dashing(DashSystem::new).frameSystem(TrailSystem::new)))
                .contains(
                        "TrailSystem.inserted() changes a predicted entity",
                        "Body.jumps is",
                        "runs in the client's frames writes it");
    }

    /** Stands for any fault of Presage's that spoils a reset. */
    static final class Saboteur extends BaseSystem implements RollbackObserver {
        @Override
        protected void initialize() {
            world.getSystem(Rollback.class).observers.add(this);
        }

        @Override
        public void afterReset() {
            int player = world.getSystem(Simulation.class).localEntity();
            if (player >= 0 && world.getMapper(Dash.class).has(player)) {
                world.getMapper(Dash.class).get(player).ticksLeft = 12;
            }
        }

        @Override
        protected void processSystem() {}
    }

    @Test
    void aRollbackThatDoesNotBeginFromTheServersStateIsNoticed() {
        assertThat(failureOfAJump(dashing(DashSystem::new).frameSystem(Saboteur::new)))
                .contains("does not begin from the server's state", "Dash.ticksLeft is 11 on the server, and 12");
    }

    /** Whom a player follows. */
    public static final class Leader extends Component {
        @Replicated
        @EntityId
        public int entity = -1;
    }

    @All({Leader.class, Controls.class})
    static final class PickSystem extends IteratingSystem {
        private ComponentMapper<Leader> leaders;

        @Override
        protected void process(int entity) {
            leaders.get(entity).entity = entity;
        }
    }

    @Test
    void aLonePlayersCorrectionIsNoticedWhenNoComparisonShowsItsCause() {
        PredictionCheck check = brief(NetGame.named("followers")
                        .input(Controls.class)
                        .replicate(Leader.class)
                        .onJoin((world, player) -> world.edit(player.spawn()).create(Leader.class)))
                .frameSystem(PickSystem::new);

        assertThat(failureOfAJump(check)).contains("A lone player is corrected with no outside cause", "Leader.entity");
    }

    /** Holds a reference that is not sent. */
    public static final class Aim extends Component {
        @Replicated
        public int ticks;

        @EntityId
        public int target = -1;
    }

    static final class AimSystem extends Rule {
        private ComponentMapper<Aim> aims;

        @Override
        void apply(int entity, Controls input, Body body) {
            Aim aim = aims.create(entity);
            aim.ticks += aim.target >= 0 ? 1 : 0;
            aim.target = input.jump ? entity : aim.target;
        }
    }

    @Test
    void anUnreplicatedReferenceIsNotBlamedOnFrameTimeOrIds() {
        PredictionCheck check =
                brief(Planted.around(AimSystem::new).replicate(Aim.class)).frameSystem(PlantedBugTest.Graphics::new);

        assertThat(failureOfAJump(check)).contains("Aim.target is not replicated", "no entity");
    }
}
