package dev.presage.benchmarks.match;

import com.artemis.Aspect;
import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.World;
import com.artemis.annotations.Wire;
import com.artemis.systems.IteratingSystem;
import dev.presage.game.InputSystem;
import dev.presage.game.NetGame;
import dev.presage.game.Simulation;
import dev.presage.pose.PredictedPose;
import dev.presage.schema.Blend;
import dev.presage.schema.Held;
import dev.presage.schema.Pressed;
import dev.presage.schema.Replicated;

/** The least game with prediction and remote motion, so that what is measured in it is the library's own cost. */
public final class Drift {
    /** The player's input. */
    public static final class Controls extends Component {
        @Held(min = -1, max = 1)
        public float moveX;

        @Pressed
        public boolean hop;
    }

    /** Turns a character that the server drives. */
    public static final class Spin extends Component {
        @Replicated(precision = 0.01f, blend = Blend.LINEAR)
        public float radiansPerSecond;
    }

    static final String CHARACTERS = "characters";

    static final NetGame GAME = NetGame.named("drift")
            .options(CHARACTERS)
            .input(Controls.class)
            .replicate(Spin.class)
            .simulate(MoveSystem::new)
            .simulate(SpinSystem::new)
            .onStart(Drift::populate)
            .onJoin((world, player) -> player.spawn())
            .build();

    private static final float SPEED = 300;
    private static final float HOP = 10;

    private Drift() {}

    private static void populate(World world) {
        int count = world.getSystem(Simulation.class).settings().option(CHARACTERS, 0);
        for (int i = 0; i < count; i++) {
            int entity = world.create();
            world.getMapper(PredictedPose.class).create(entity).set(i, i);
            world.getMapper(Spin.class).create(entity).radiansPerSecond = 1 + i % 3;
        }
    }

    private static final class MoveSystem extends IteratingSystem {
        @Wire
        private ComponentMapper<Controls> controls;

        @Wire
        private ComponentMapper<PredictedPose> poses;

        MoveSystem() {
            super(Aspect.all(Controls.class, PredictedPose.class));
        }

        @Override
        protected void process(int entity) {
            poses.get(entity).x += controls.get(entity).moveX * SPEED * world.delta;
            poses.get(entity).y += controls.get(entity).hop ? HOP : 0;
        }
    }

    private static final class SpinSystem extends IteratingSystem {
        @Wire
        private ComponentMapper<Spin> spins;

        @Wire
        private ComponentMapper<PredictedPose> poses;

        SpinSystem() {
            super(Aspect.all(Spin.class, PredictedPose.class));
        }

        @Override
        protected void process(int entity) {
            PredictedPose pose = poses.get(entity);
            pose.angle += spins.get(entity).radiansPerSecond * world.delta;
            pose.x += (float) Math.cos(pose.angle) * SPEED * world.delta;
            pose.y += (float) Math.sin(pose.angle) * SPEED * world.delta;
        }
    }

    /** Changes keys four times a second, and presses a button once. */
    static final class Bot extends InputSystem<Controls> {
        private int frame;

        Bot() {
            super(Controls.class);
        }

        @Override
        protected void sample(Controls input) {
            input.moveX = ++frame / 15 % 3 - 1;
            input.hop = frame % 60 == 0;
        }
    }
}
