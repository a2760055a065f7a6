package dev.presage.fakematch;

import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.systems.IteratingSystem;
import dev.presage.game.InputSystem;
import dev.presage.game.NetGame;
import dev.presage.game.NetGameBuilder;
import dev.presage.pose.PredictedPose;
import dev.presage.schema.Held;
import dev.presage.schema.Pressed;
import dev.presage.schema.Replicated;
import dev.presage.transport.Link;
import java.time.Duration;
import java.util.SplittableRandom;

/** The smallest game worth predicting, and a bot for it. */
public final class Walking {
    public static final float SPEED = 300;
    public static final NetGame GAME = rules().build();

    /** The input. */
    public static final class Controls extends Component {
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

    /** Moves and counts. */
    @All({Controls.class, PredictedPose.class, Taps.class})
    public static final class WalkSystem extends IteratingSystem {
        private ComponentMapper<Controls> controls;
        private ComponentMapper<PredictedPose> poses;
        private ComponentMapper<Taps> taps;

        @Override
        protected void process(int entity) {
            poses.get(entity).x += controls.get(entity).moveX * SPEED * world.delta;
            poses.get(entity).y += controls.get(entity).moveY * SPEED * world.delta;
            taps.get(entity).count += controls.get(entity).tap ? 1 : 0;
        }
    }

    /** Changes direction and taps about four times a second. */
    public static final class Bot extends InputSystem<Controls> {
        private final SplittableRandom random;
        private float untilChange;
        public boolean playing = true;
        public int taps;

        public Bot(long seed) {
            super(Controls.class);
            random = new SplittableRandom(seed);
        }

        @Override
        protected void sample(Controls input) {
            untilChange -= world.delta;
            if (!playing) {
                input.moveX = 0;
                input.moveY = 0;
            } else if (untilChange <= 0) {
                untilChange = random.nextFloat(0.15f, 0.35f);
                input.moveX = random.nextFloat(-1, 1);
                input.moveY = random.nextInt(-1, 2);
                input.tap = true;
                taps++;
            }
        }
    }

    private Walking() {}

    public static NetGameBuilder rules() {
        return NetGame.named("walking")
                .input(Controls.class)
                .replicate(Taps.class)
                .simulate(WalkSystem::new)
                .onJoin((world, player) -> world.edit(player.spawn()).create(Taps.class));
    }

    public static int tapsOnServer(FakeMatch match, FakeClient client) {
        return match.server().getMapper(Taps.class).get(client.player().entity()).count;
    }

    public static Link roundTrip(int millis) {
        return Link.NONE.withDelay(Duration.ofMillis(millis).dividedBy(2));
    }
}
