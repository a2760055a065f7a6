package dev.presage.prediction;

import com.artemis.Aspect;
import com.artemis.BaseEntitySystem;
import com.artemis.ComponentMapper;
import com.artemis.annotations.Wire;
import dev.presage.game.Predicted;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.Ticks;
import dev.presage.prediction.internal.ForwardedInputs;
import dev.presage.prediction.internal.InputSampler;
import dev.presage.prediction.internal.Rollback;
import dev.presage.prediction.internal.Stepper;
import dev.presage.timeline.internal.Clocks;
import java.time.Duration;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Records the player's input for each tick that is due, and simulates it at once, whatever the frame rate. */
@Wire(failOnNull = false)
@SuppressWarnings("NullAway.Init")
public final class PredictionSystem extends BaseEntitySystem {
    private static final Logger LOG = LoggerFactory.getLogger(PredictionSystem.class);
    private static final Duration MAX_INPUT_DELAY = Duration.ofMillis(500);

    private boolean predicting = true;
    private Duration inputDelay = Duration.ZERO;
    private boolean predictingNearby = true;
    private boolean paused;
    private ForwardedInputs forwarded;
    private Engine engine;
    private Clocks clocks;
    private InputSampler sampler;
    private Rollback rollback;
    private Stepper stepper;
    private ComponentMapper<PendingInputs> pendingInputs;

    public PredictionSystem() {
        super(Aspect.all(List.of(PendingInputs.class, Predicted.class)));
    }

    /** Switched off, inputs are still sent, and from the next snapshot on the player follows the server. */
    public PredictionSystem setPredicting(boolean isPredicting) {
        predicting = isPredicting;
        return this;
    }

    public boolean isPredicting() {
        return predicting;
    }

    /**
     * In a game that declares {@code predictNearby}: switched off, what is near is interpolated again, a round trip later.
     * It is on by default.
     */
    public PredictionSystem setPredictingNearby(boolean isPredicting) {
        predictingNearby = isPredicting;
        return this;
    }

    public boolean isPredictingNearby() {
        return predictingNearby;
    }

    /** Shows each input this much later, up to 500 ms, so that less is predicted and corrections are smaller. */
    public PredictionSystem setInputDelay(Duration delay) {
        inputDelay = Ticks.within("input delay", delay, Duration.ZERO, MAX_INPUT_DELAY);
        return this;
    }

    /** Whether prediction is waiting for the server, because the pending inputs are full. */
    public boolean isPaused() {
        return paused;
    }

    @Override
    protected void initialize() {
        Engine.require(world, Clocks.class, this);
    }

    @Override
    protected void processSystem() {
        rollback.setPredicting(predicting);
        forwarded.setWanted(predicting && predictingNearby);
        if (clocks.isRunning()) {
            clocks.setInputDelay(Ticks.in(inputDelay, engine.settings()));
        }
        appendDueInputs();
        while (stepper.canStep()) {
            stepper.step(subscription.getEntities(), pendingInputs);
        }
    }

    private void appendDueInputs() {
        while (sampler.isDue() && !sampler.ring().isFull()) {
            sampler.appendNext();
        }
        if (sampler.isDue() && !paused) {
            LOG.warn(
                    "Prediction is paused until the server answers: {} inputs are unacknowledged.",
                    sampler.ring().size());
        }
        paused = sampler.isDue();
    }
}
