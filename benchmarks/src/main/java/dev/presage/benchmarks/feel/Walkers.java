package dev.presage.benchmarks.feel;

import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.annotations.Wire;
import com.artemis.systems.IteratingSystem;
import dev.presage.game.NetGame;
import dev.presage.pose.PredictedPose;
import dev.presage.schema.Held;
import dev.presage.schema.Pressed;
import dev.presage.schema.Replicated;

/** A game with nothing in it but players who walk at 300 units a second and tap a button. */
final class Walkers {
    static final NetGame GAME = NetGame.named("walkers")
            .input(Keys.class)
            .replicate(Taps.class)
            .simulate(WalkSystem::new)
            .onJoin((world, player) -> world.edit(player.spawn()).create(Taps.class))
            .build();

    private static final float SPEED = 300;

    /** The input. */
    public static final class Keys extends Component {
        @Held(min = -1, max = 1)
        public float moveX;

        @Held(min = -1, max = 1)
        public float moveY;

        @Pressed
        public boolean tap;
    }

    /** Counts presses, so that a lost or doubled one shows. */
    public static final class Taps extends Component {
        @Replicated
        public int count;
    }

    @All({Keys.class, PredictedPose.class, Taps.class})
    private static final class WalkSystem extends IteratingSystem {
        @Wire
        private ComponentMapper<Keys> keys;

        @Wire
        private ComponentMapper<PredictedPose> poses;

        @Wire
        private ComponentMapper<Taps> taps;

        @Override
        protected void process(int entity) {
            poses.get(entity).x += keys.get(entity).moveX * SPEED * world.delta;
            poses.get(entity).y += keys.get(entity).moveY * SPEED * world.delta;
            taps.get(entity).count += keys.get(entity).tap ? 1 : 0;
        }
    }

    private Walkers() {}
}
