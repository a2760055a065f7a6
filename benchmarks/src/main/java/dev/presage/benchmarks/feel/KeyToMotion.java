package dev.presage.benchmarks.feel;

import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.annotations.Wire;
import com.artemis.systems.IteratingSystem;
import dev.presage.game.InputSystem;
import dev.presage.pose.VisualPose;
import dev.presage.prediction.PredictionSystem;
import dev.presage.transport.Link;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;

/** The time from a key going down, at any moment between frames, to the first frame that draws the player moving. */
record KeyToMotion(double meanMillis, double worstMillis) {
    private static final int FRAME_RATE = 144;
    private static final double FIRST_KEY_SECONDS = 3;
    private static final float MOVED_UNITS = 0.05f;

    /** Long enough for the player to be drawn at rest again, even when it follows the server on a bad link. */
    private static final double REST_SECONDS = 1.2;

    static KeyToMotion measure(Link link, boolean predicting, Effort effort) {
        List<Double> millis = effort.repeat(seed -> play(link, predicting, effort, seed)).stream()
                .flatMap(List::stream)
                .toList();
        return new KeyToMotion(Means.of(millis, Double::doubleValue), Collections.max(millis));
    }

    private static List<Double> play(Link link, boolean predicting, Effort effort, long seed) {
        try (Testbed testbed = effort.opener().open(Walkers.GAME, server -> {}, link, seed)) {
            Finger finger = new Finger(testbed, seed);
            testbed.connect(
                    FRAME_RATE,
                    plugin -> plugin.prediction(new PredictionSystem().setPredicting(predicting)),
                    finger,
                    new Eye(finger));
            testbed.run(effort.length());
            return finger.millis;
        }
    }

    /** Holds a key until the eye has seen it work, rests, and does so again. */
    private static final class Finger extends InputSystem<Walkers.Keys> {
        private final List<Double> millis = new ArrayList<>();
        private final Testbed testbed;
        private final SplittableRandom random;
        private double keySeconds = FIRST_KEY_SECONDS;

        Finger(Testbed testbed, long seed) {
            super(Walkers.Keys.class);
            this.testbed = testbed;
            random = new SplittableRandom(seed);
        }

        boolean isDown() {
            return testbed.seconds() >= keySeconds;
        }

        void release() {
            millis.add(1000 * (testbed.seconds() - keySeconds));
            keySeconds = testbed.seconds() + REST_SECONDS + random.nextDouble(0.1);
        }

        @Override
        protected void sample(Walkers.Keys keys) {
            keys.moveX = isDown() ? 1 : 0;
        }
    }

    @All(VisualPose.class)
    private static final class Eye extends IteratingSystem {
        private final Finger finger;
        private float restX;

        @Wire
        private ComponentMapper<VisualPose> visuals;

        Eye(Finger finger) {
            this.finger = finger;
        }

        @Override
        protected void process(int entity) {
            if (!finger.isDown()) {
                restX = visuals.get(entity).x;
            } else if (visuals.get(entity).x > restX + MOVED_UNITS) {
                finger.release();
            }
        }
    }
}
