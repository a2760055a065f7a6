package dev.presage.clientapp.sample;

import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.systems.IteratingSystem;
import dev.presage.game.GameProvider;
import dev.presage.game.NetGame;
import dev.presage.pose.PredictedPose;
import dev.presage.schema.Held;

/** A user's game with no bot. The jar tests pack this package with and without its view. */
public final class Drift implements GameProvider {
    /** Its input. */
    public static final class Stick extends Component {
        @Held
        public float moveX;

        @Held
        public float moveY;
    }

    @All({Stick.class, PredictedPose.class})
    static final class Move extends IteratingSystem {
        private ComponentMapper<Stick> sticks;
        private ComponentMapper<PredictedPose> poses;

        @Override
        protected void process(int entity) {
            poses.get(entity).x += sticks.get(entity).moveX * 300 * world.delta;
            poses.get(entity).y += sticks.get(entity).moveY * 300 * world.delta;
        }
    }

    @Override
    public NetGame game() {
        return NetGame.named("drift")
                .input(Stick.class)
                .simulate(Move::new)
                .onJoin((world, player) -> player.spawn())
                .build();
    }
}
