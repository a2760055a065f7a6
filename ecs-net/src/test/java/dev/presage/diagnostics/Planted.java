package dev.presage.diagnostics;

import static org.junit.jupiter.api.Assertions.assertThrows;

import com.artemis.Aspect;
import com.artemis.BaseSystem;
import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.systems.IteratingSystem;
import dev.presage.game.AlwaysPredicted;
import dev.presage.game.NetGame;
import dev.presage.game.NetGameBuilder;
import dev.presage.game.Simulation;
import dev.presage.pose.PredictedPose;
import dev.presage.schema.Held;
import dev.presage.schema.Pressed;
import dev.presage.schema.Replicated;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** A small game of innocent systems, with room for a guilty one among them. */
final class Planted {
    /** The input. */
    public static final class Controls extends Component {
        @Held(min = -1, max = 1)
        public float moveX;

        @Held(min = -1, max = 1)
        public float moveY;

        @Held
        public boolean sprint;

        @Pressed
        public boolean jump;

        @Pressed
        public boolean fire;
    }

    /** A player's state. */
    public static final class Body extends Component {
        @Replicated
        public float speedX;

        @Replicated
        public float speedY;

        @Replicated
        public int health = 100;

        @Replicated
        public int jumps;

        /** Written before it is read in each tick, so it need not travel. */
        public float scratch;

        public int fatigue;
    }

    /** A shot in flight. */
    public static final class Bullet extends Component {
        @Replicated
        public int ticksLeft;
    }

    /** Adds to the speed of whoever is near. */
    public static final class Fan extends Component {
        @Replicated
        public float strength;
    }

    /** Wanders under the server's control. */
    public static final class Wolf extends Component {
        @Replicated
        public float menace;
    }

    /** A rule for each player's entity. */
    abstract static class Rule extends IteratingSystem {
        protected Simulation simulation;
        protected ComponentMapper<Controls> controls;
        protected ComponentMapper<Body> bodies;
        protected ComponentMapper<PredictedPose> poses;

        Rule() {
            super(Aspect.all(Controls.class, Body.class, PredictedPose.class));
        }

        abstract void apply(int entity, Controls input, Body body);

        @Override
        protected final void process(int entity) {
            apply(entity, controls.get(entity), bodies.get(entity));
        }
    }

    static final class SteerSystem extends Rule {
        private float push;

        @Override
        void apply(int entity, Controls input, Body body) {
            push = input.sprint ? 900 : 600;
            body.scratch = push * world.delta;
            body.speedX += input.moveX * body.scratch;
            body.speedY += input.moveY * body.scratch;
        }
    }

    static final class FireSystem extends Rule {
        @Override
        void apply(int entity, Controls input, Body body) {
            if (input.fire) {
                world.edit(simulation.spawn(entity)).create(Bullet.class).ticksLeft =
                        simulation.random(entity).nextInt(5, 30);
                simulation.effect(entity, "bang");
            }
        }
    }

    static final class MoveSystem extends Rule {
        @Override
        void apply(int entity, Controls input, Body body) {
            body.speedX *= 0.9f;
            body.speedY *= 0.9f;
            poses.get(entity).x += body.speedX * world.delta;
            poses.get(entity).y += body.speedY * world.delta;
        }
    }

    @All({Bullet.class, PredictedPose.class})
    static final class BulletSystem extends IteratingSystem {
        private ComponentMapper<Bullet> bullets;
        private ComponentMapper<PredictedPose> poses;

        @Override
        protected void process(int entity) {
            poses.get(entity).x += 10;
            if (--bullets.get(entity).ticksLeft == 0) {
                world.delete(entity);
            }
        }
    }

    /** Server-only: changes every player in every tick. */
    static final class WindSystem extends Rule {
        private final SplittableRandom random = new SplittableRandom(5);

        @Override
        void apply(int entity, Controls input, Body body) {
            body.health = 50 + random.nextInt(50);
            body.speedY += random.nextInt(30) == 0 ? 40 : 0;
        }
    }

    @All(Wolf.class)
    static final class WolfSystem extends IteratingSystem {
        private ComponentMapper<Wolf> wolves;
        private ComponentMapper<PredictedPose> poses;

        @Override
        protected void process(int entity) {
            wolves.get(entity).menace += 0.25f;
            poses.get(entity).y += 1;
        }
    }

    private Planted() {}

    /** One short match, played alone. */
    static PredictionCheck brief(NetGameBuilder game) {
        return PredictionCheck.of(game.build()).seeds(1).players(1).length(Duration.ofSeconds(1));
    }

    static List<String> warningsOf(PredictionCheck check) {
        check.run();
        return check.warnings();
    }

    static String failureOf(PredictionCheck check) {
        return oneLine(assertThrows(AssertionError.class, check::run));
    }

    /** Far quicker, as nothing is shrunk. */
    static String failureOfAJump(PredictionCheck check) {
        return oneLine(assertThrows(AssertionError.class, () -> check.replay("seed 1 | 1 jump")));
    }

    private static String oneLine(AssertionError failure) {
        return String.valueOf(failure.getMessage()).replaceAll("\\s+", " ");
    }

    static NetGameBuilder around(Supplier<? extends BaseSystem> suspect) {
        return NetGame.named("planted")
                .input(Controls.class)
                .replicate(Body.class)
                .replicate(Bullet.class)
                .replicate(Fan.class)
                .replicate(Wolf.class)
                .simulate(SteerSystem::new)
                .simulate(FireSystem::new)
                .simulate(suspect)
                .simulate(MoveSystem::new)
                .simulate(BulletSystem::new)
                .serverOnly(WindSystem::new)
                .serverOnly(WolfSystem::new)
                .onStart(world -> {
                    for (int i = 1; i <= 3; i++) {
                        world.createEntity()
                                .edit()
                                .add(new PredictedPose())
                                .add(new AlwaysPredicted())
                                .create(Fan.class)
                                .strength = i;
                    }
                    world.createEntity().edit().add(new PredictedPose()).add(new Wolf());
                })
                .onJoin((world, player) -> world.edit(player.spawn()).create(Body.class));
    }
}
