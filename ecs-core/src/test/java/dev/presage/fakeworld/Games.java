package dev.presage.fakeworld;

import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.systems.IteratingSystem;
import dev.presage.game.MatchSettings;
import dev.presage.game.NetGame;
import dev.presage.game.NetGameBuilder;
import dev.presage.pose.PredictedPose;
import dev.presage.schema.Held;
import dev.presage.schema.Pressed;
import dev.presage.schema.Replicated;

/** Small games for the tests of this module. */
public final class Games {
    public static final float SPEED = 300;
    public static final NetGame WALKING = walking().build();

    /** The input. */
    public static final class Controls extends Component {
        @Held(min = -1, max = 1)
        public float moveX;

        @Held
        public float turn;

        @Held
        public boolean crouch;

        @Pressed
        public boolean jump;
    }

    /** State besides the pose. */
    public static final class Body extends Component {
        @Replicated
        public float velocityY;

        @Replicated
        public boolean grounded = true;

        @Replicated
        public boolean crouching;

        @Replicated
        public int cooldownTicks;

        @Replicated
        public int jumps;
    }

    /** Walks along x, turns, and jumps along y. */
    @All({Controls.class, PredictedPose.class, Body.class})
    public static final class MoveSystem extends IteratingSystem {
        private ComponentMapper<Controls> controls;
        private ComponentMapper<PredictedPose> poses;
        private ComponentMapper<Body> bodies;

        @Override
        protected void process(int entity) {
            Controls input = controls.get(entity);
            PredictedPose pose = poses.get(entity);
            Body body = bodies.get(entity);
            pose.x += input.moveX * Math.round(SPEED * world.delta); // Whole steps keep the expected values exact.
            pose.angle += input.turn * world.delta;
            body.crouching = input.crouch;
            body.cooldownTicks = Math.max(0, body.cooldownTicks - 1);
            if (input.jump && body.cooldownTicks == 0) {
                body.velocityY = 100;
                body.cooldownTicks = 30;
                body.jumps++;
            }
            pose.y = Math.max(0, pose.y + body.velocityY * world.delta);
            body.grounded = pose.y == 0;
            body.velocityY = body.grounded ? 0 : body.velocityY - 300 * world.delta;
        }
    }

    private Games() {}

    public static NetGameBuilder walking() {
        return NetGame.named("walking")
                .input(Controls.class)
                .replicate(Body.class)
                .simulate(MoveSystem::new)
                .onJoin((world, player) -> world.edit(player.spawn()).create(Body.class));
    }

    /** A world whose player holds right. */
    public static FakeWorld walkingRight(int tickRate) {
        FakeWorld world = FakeWorld.of(WALKING, MatchSettings.defaults().withTickRate(tickRate));
        world.input(Controls.class).moveX = 1;
        return world;
    }
}
