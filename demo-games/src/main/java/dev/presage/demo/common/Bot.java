package dev.presage.demo.common;

import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.annotations.Wire;
import dev.presage.game.InputSystem;
import dev.presage.game.Simulation;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;
import dev.presage.pose.VisualPose;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * What the demo games' bots share: a seed, and finding their own character.
 *
 * @param <I> the game's input component
 */
public abstract class Bot<I extends Component> extends InputSystem<I> {
    protected final RandomGenerator random;

    @Wire
    private Simulation simulation;

    @Wire
    private ComponentMapper<PredictedPose> predictedPoses;

    @Wire
    private ComponentMapper<VisualPose> visualPoses;

    protected Bot(Class<I> type, long seed) {
        super(type);
        random = new SplittableRandom(seed);
    }

    /** Called in each frame in which the player controls an entity. */
    protected abstract void play(I input, int self, Pose pose);

    /** Where an entity is predicted to be, or else where it is drawn; null if neither is known yet. */
    protected final @Nullable Pose poseOf(int entity) {
        return predictedPoses.has(entity) ? predictedPoses.get(entity) : visualPoses.getSafe(entity, null);
    }

    @Override
    protected final void sample(I input) {
        int self = simulation.localEntity();
        Pose pose = self < 0 ? null : poseOf(self);
        if (pose != null) {
            play(input, self, pose);
        }
    }
}
