package dev.presage.prediction;

import com.artemis.BaseSystem;
import com.artemis.annotations.SkipWire;
import dev.presage.game.internal.Engine;
import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Records the player's input for each tick that is due, and simulates it at once, whatever the frame rate. */
public final class PredictionSystem extends BaseSystem {
    private static final Logger LOG = LoggerFactory.getLogger(PredictionSystem.class);
    private static final Duration MAX_INPUT_DELAY = Duration.ofMillis(500);

    @SkipWire
    private PredictedWorld predicted;

    private boolean predicting = true;
    private Duration inputDelay = Duration.ZERO;
    private boolean paused;

    /** Switched off, inputs are still sent, and from the next snapshot on the player follows the server. */
    public PredictionSystem setPredicting(boolean isPredicting) {
        predicting = isPredicting;
        return this;
    }

    public boolean isPredicting() {
        return predicting;
    }

    /** Shows each input this much later, up to 500 ms, so that less is predicted and corrections are smaller. */
    public PredictionSystem setInputDelay(Duration delay) {
        if (delay.isNegative() || delay.compareTo(MAX_INPUT_DELAY) > 0) {
            throw new IllegalArgumentException("The input delay is " + delay.toMillis() + " ms. Choose from 0 to "
                    + MAX_INPUT_DELAY.toMillis() + " ms.");
        }
        inputDelay = delay;
        return this;
    }

    /** Whether prediction is waiting for the server, because the pending inputs are full. */
    public boolean isPaused() {
        return paused;
    }

    @Override
    protected void initialize() {
        predicted = Engine.require(world, PredictedWorld.class, this);
    }

    @Override
    protected void processSystem() {
        predicted.configure(predicting, inputDelay);
        PendingInputs inputs = predicted.pendingInputs();
        while (predicted.isInputDue() && !inputs.isFull()) {
            predicted.recordInput();
        }
        if (predicted.isInputDue() && !paused) {
            LOG.warn("Prediction is paused until the server answers: {} inputs are unacknowledged.", inputs.size());
        }
        paused = predicted.isInputDue();
        while (predicted.canStep()) {
            predicted.step();
        }
    }
}
