package dev.presage.benchmarks.peer;

import com.artemis.Aspect;
import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.EntitySubscription;
import com.artemis.World;
import com.artemis.annotations.Wire;
import com.artemis.systems.IteratingSystem;
import com.artemis.utils.IntBag;
import dev.presage.game.GameProvider;
import dev.presage.game.NetGame;
import dev.presage.pose.PredictedPose;
import dev.presage.schema.Held;
import dev.presage.schema.Replicated;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/** Players walk in eight directions, which is predicted, and collect coins, which the server decides. */
public final class Coins implements GameProvider {
    /** The keys that a player holds. */
    public static final class Controls extends Component {
        @Held(min = -1, max = 1)
        public int moveX;

        @Held(min = -1, max = 1)
        public int moveY;
    }

    /** A player's coins. */
    public static final class Score extends Component {
        @Replicated
        public int points;
    }

    /** Marks a coin. */
    public static final class Coin extends Component {}

    static final NetGame GAME = NetGame.named("coins")
            .input(Controls.class)
            .replicate(Score.class)
            .replicate(Coin.class)
            .simulate(WalkSystem::new)
            .serverOnly(CollectSystem::new)
            .onStart(Coins::layCoins)
            .onJoin((world, player) -> furnish(world, player.spawn(), Score.class))
            .build();

    /** The default precision of a pose, with which the field is 16 bits wide. */
    private static final float STEPS_PER_UNIT = 64;

    private static final float EDGE = 65_535 / STEPS_PER_UNIT;
    private static final float SPEED = 300;
    private static final float DIAGONAL = (float) Math.sqrt(0.5);
    private static final int COINS = 4;
    private static final float REACH = 24;

    @Override
    public NetGame game() {
        return GAME;
    }

    private static void layCoins(World world) {
        for (int i = 0; i < COINS; i++) {
            furnish(world, world.create(), Coin.class);
        }
    }

    private static void furnish(World world, int entity, Class<? extends Component> kind) {
        world.getMapper(kind).create(entity);
        scatter(world.getMapper(PredictedPose.class).create(entity));
    }

    private static void scatter(PredictedPose pose) {
        ThreadLocalRandom random = ThreadLocalRandom.current();
        pose.teleport(onField(random.nextFloat(EDGE)), onField(random.nextFloat(EDGE)));
    }

    private static float onField(float coordinate) {
        return Math.round(Math.min(Math.max(coordinate, 0), EDGE) * STEPS_PER_UNIT) / STEPS_PER_UNIT;
    }

    private static final class WalkSystem extends IteratingSystem {
        @Wire
        private ComponentMapper<Controls> controls;

        @Wire
        private ComponentMapper<PredictedPose> poses;

        WalkSystem() {
            super(Aspect.all(Controls.class, PredictedPose.class));
        }

        @Override
        protected void process(int entity) {
            Controls keys = controls.get(entity);
            PredictedPose pose = poses.get(entity);
            float stride = SPEED * world.delta * (keys.moveX != 0 && keys.moveY != 0 ? DIAGONAL : 1);
            pose.x = onField(pose.x + keys.moveX * stride);
            pose.y = onField(pose.y + keys.moveY * stride);
        }
    }

    private static final class CollectSystem extends IteratingSystem {
        @Wire
        private ComponentMapper<Score> scores;

        @Wire
        private ComponentMapper<PredictedPose> poses;

        private EntitySubscription coins;

        CollectSystem() {
            super(Aspect.all(Score.class, PredictedPose.class));
        }

        @Override
        protected void initialize() {
            coins = world.getAspectSubscriptionManager().get(Aspect.all(List.of(Coin.class)));
        }

        @Override
        protected void process(int entity) {
            PredictedPose player = poses.get(entity);
            IntBag all = coins.getEntities();
            for (int i = 0; i < all.size(); i++) {
                PredictedPose coin = poses.get(all.get(i));
                float dx = coin.x - player.x;
                float dy = coin.y - player.y;
                if (dx * dx + dy * dy < REACH * REACH) {
                    scores.get(entity).points++;
                    scatter(coin);
                }
            }
        }
    }
}
