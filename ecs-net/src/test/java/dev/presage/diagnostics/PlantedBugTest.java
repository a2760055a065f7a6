package dev.presage.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.artemis.Aspect;
import com.artemis.BaseSystem;
import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.EntitySubscription;
import com.artemis.annotations.All;
import com.artemis.utils.IntBag;
import dev.presage.diagnostics.Planted.Body;
import dev.presage.diagnostics.Planted.Controls;
import dev.presage.diagnostics.Planted.Fan;
import dev.presage.diagnostics.Planted.Rule;
import dev.presage.diagnostics.Planted.Wolf;
import dev.presage.game.NetGame;
import dev.presage.pose.Pose;
import dev.presage.pose.VisualPose;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class PlantedBugTest {
    static final class FatigueSystem extends Rule {
        @Override
        void apply(int entity, Controls input, Body body) {
            body.fatigue = Math.max(0, body.fatigue - 1);
            if (input.jump && body.fatigue == 0) {
                body.fatigue = 30;
                body.jumps++;
            }
        }
    }

    @Test
    void aFieldThatIsNotReplicated() {
        assertThat(traced(FatigueSystem::new, "Body.jumps")).contains("Body.fatigue is not replicated", "| 1 jump");
    }

    static final class ToggleSystem extends Rule {
        private boolean flipped;

        @Override
        void apply(int entity, Controls input, Body body) {
            flipped ^= input.jump;
            body.speedX += flipped ? 5 : 0;
        }
    }

    @Test
    void stateInASystemsOwnField() {
        assertThat(traced(ToggleSystem::new, "Body.speedX"))
                .contains("ToggleSystem.flipped is state in the system's own field");
    }

    static final class GustSystem extends Rule {
        @Override
        void apply(int entity, Controls input, Body body) {
            long coarseMillis = System.currentTimeMillis() / 16 * 16;
            body.speedX += input.sprint ? (float) (coarseMillis % 100_000) / 10_000 : 0;
        }
    }

    @Test
    void theWallClockHoweverCoarse() {
        assertThat(traced(GustSystem::new, "Body.speedX"))
                .contains("reads the wall clock, through System.currentTimeMillis()");
    }

    static final class RecoilSystem extends Rule {
        @Override
        void apply(int entity, Controls input, Body body) {
            body.speedY += input.fire ? (float) Math.random() * 50 : 0;
        }
    }

    @Test
    void mathRandom() {
        assertThat(traced(RecoilSystem::new, "Body.speedY")).contains("through Math.random()", "| 1 fire");
    }

    /** Keeps the frame's length where any code can ask for it, as game frameworks do. */
    static final class Graphics extends BaseSystem {
        static float deltaTime;

        @Override
        protected void processSystem() {
            deltaTime = world.delta;
        }
    }

    static final class BoostSystem extends Rule {
        @Override
        void apply(int entity, Controls input, Body body) {
            body.speedX += input.sprint ? 300 * Graphics.deltaTime : 0;
        }
    }

    @Test
    void frameTimeInPlaceOfTickTime() {
        PredictionCheck check =
                PredictionCheck.of(Planted.around(BoostSystem::new).build()).frameSystem(Graphics::new);

        assertThat(traced(check, "BoostSystem", "Body.speedX")).contains("depends on frame time");
    }

    static final class LeashSystem extends Rule {
        private ComponentMapper<VisualPose> visuals;

        @Override
        void apply(int entity, Controls input, Body body) {
            Pose pose = visuals.has(entity) ? visuals.get(entity) : poses.get(entity);
            body.speedX -= pose.x / 100;
        }
    }

    @Test
    void readingVisualPose() {
        assertThat(traced(LeashSystem::new, "Body.speedX")).contains("reads VisualPose");
    }

    static final class FanSystem extends Rule {
        @All(Fan.class)
        private EntitySubscription fans;

        private ComponentMapper<Fan> strengths;

        @Override
        void apply(int entity, Controls input, Body body) {
            if (input.jump) {
                body.speedY += strengths.get(fans.getEntities().get(0)).strength;
            }
        }
    }

    @Test
    void dependingOnEntityIdOrder() {
        assertThat(traced(FanSystem::new, "Body.speedY")).contains("depends on entity ids or their order");
    }

    static final class JumpSystem extends Rule {
        private final float impulse;

        JumpSystem(float impulse) {
            this.impulse = impulse;
        }

        @Override
        void apply(int entity, Controls input, Body body) {
            body.speedY += input.jump ? impulse : 0;
        }
    }

    @Test
    void aConstantThatDiffersBetweenTheSides() {
        PredictionCheck check = PredictionCheck.of(
                        Planted.around(() -> new JumpSystem(200)).build())
                .clientBuild(Planted.around(() -> new JumpSystem(210)).build());

        assertThat(traced(check, "JumpSystem", "Body.speedY"))
                .contains(
                        "JumpSystem.impulse is a constant that differs", "200.0 on the server and 210.0 on the client");
    }

    static final class FearSystem extends Rule {
        private ComponentMapper<Wolf> wolves;

        @Override
        void apply(int entity, Controls input, Body body) {
            IntBag all = world.getAspectSubscriptionManager()
                    .get(Aspect.all(Wolf.class))
                    .getEntities();
            for (int i = 0; i < all.size() && input.sprint; i++) {
                body.speedX += wolves.get(all.get(i)).menace / 100;
            }
        }
    }

    @Test
    void readingRemoteEntities() {
        assertThat(traced(FearSystem::new, "Body.speedX")).contains("reads remote entities");
    }

    static final class ParitySystem extends Rule {
        @Override
        void apply(int entity, Controls input, Body body) {
            body.speedX += input.jump ? entity : 0;
        }
    }

    @Test
    void usingAnEntityIdAsANumber() {
        assertThat(traced(ParitySystem::new, "Body.speedX")).contains("depends on entity ids");
    }

    static final class ComboSystem extends Rule {
        @Override
        void apply(int entity, Controls input, Body body) {
            body.jumps += input.jump ? 1 : 0;
            if (body.jumps >= 3 && input.fire && input.moveX > 0 && simulation.isServer()) {
                simulation.spawn(entity);
            }
        }
    }

    @Test
    void aRareSpawnOnOneSideShrinksToTheInputsThatMatter() {
        assertThat(traced(ComboSystem::new, "(the entity) is present on the server, and absent"))
                .contains("asks Simulation.isServer()")
                .doesNotContain("moveY", "sprint");
    }

    /** What a server-only rule gives to the players of a crowded match. */
    public static final class Stun extends Component {}

    static final class StunSystem extends Rule {
        private ComponentMapper<Stun> stuns;

        @Override
        void apply(int entity, Controls input, Body body) {
            body.speedX *= stuns.has(entity) ? 0 : 1;
        }
    }

    @Test
    void aBugThatTakesTwoPlayersIsNotBlamedOnTheOther() {
        NetGame game = Planted.around(StunSystem::new)
                .onJoin((world, player) -> world.getMapper(Stun.class).set(player.entity(), player.id() == 2))
                .build();

        assertThat(traced(PredictionCheck.of(game), "StunSystem", "Body.speedX"))
                .contains("for player 2", "Add replicate(Stun.class)");
    }

    private static String traced(Supplier<? extends BaseSystem> guilty, String field) {
        return traced(
                PredictionCheck.of(Planted.around(guilty).build()),
                guilty.get().getClass().getSimpleName(),
                field);
    }

    /** Expects a failure whose short inputs fail again in the same place, and returns its message on one line. */
    private static String traced(PredictionCheck check, String system, String field) {
        Throwable failure = catchThrowable(check::run);
        assertThat(failure)
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll("after " + system, "field:   " + field);
        String message = String.valueOf(failure.getMessage());

        String inputs = message.replaceAll("(?s).*inputs: +([^\n]*).*", "$1");
        assertThat(inputs).hasSizeLessThan(120);
        assertThatThrownBy(() -> check.replay(inputs)).hasMessageContainingAll("after " + system, "field:   " + field);
        return message.replaceAll("\\s+", " ");
    }
}
