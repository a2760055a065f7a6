package sprint;

import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.systems.IteratingSystem;
import dev.presage.game.GameProvider;
import dev.presage.game.NetGame;
import dev.presage.pose.PredictedPose;
import dev.presage.schema.Held;
import dev.presage.schema.Replicated;

/** Run 400 units from the start to score, and be sent back. */
public final class Sprint implements GameProvider {
    /** What a player does. */
    public static final class Controls extends Component {
        @Held(min = -1, max = 1)
        public float moveX, moveY;
    }

    /** What everyone sees besides the pose. */
    public static final class Score extends Component {
        @Replicated
        public int points;
    }

    @All({Controls.class, PredictedPose.class, Score.class})
    static final class RunSystem extends IteratingSystem {
        private ComponentMapper<Controls> controls;
        private ComponentMapper<PredictedPose> poses;
        private ComponentMapper<Score> scores;

        @Override
        protected void process(int entity) {
            PredictedPose pose = poses.get(entity);
            pose.x += controls.get(entity).moveX * 300 * world.delta;
            pose.y += controls.get(entity).moveY * 300 * world.delta;
            if (pose.x * pose.x + pose.y * pose.y > 400 * 400) {
                scores.get(entity).points++;
                pose.teleport(0, 0);
            }
        }
    }

    @Override
    public NetGame game() {
        return NetGame.named("sprint")
                .input(Controls.class)
                .replicate(Score.class)
                .simulate(RunSystem::new)
                .onJoin((world, player) -> world.edit(player.spawn()).create(Score.class))
                .build();
    }
}
