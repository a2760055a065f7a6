package dev.presage.demo.racer;

import com.artemis.ComponentMapper;
import com.artemis.annotations.Wire;
import dev.presage.demo.common.Bot;
import dev.presage.pose.Pose;

/** Drives the autopilot's line with a keyboard's all-or-nothing keys, and now and then gambles on the gate. */
final class RacerBot extends Bot<RacerControls> {
    private static final float DEAD_ZONE = 0.35f;

    private final Autopilot autopilot = new Autopilot();
    private float untilWhim;
    private int whim;

    @Wire
    private Track track;

    @Wire
    private ComponentMapper<Car> cars;

    RacerBot(long seed) {
        super(RacerControls.class, seed);
    }

    @Override
    protected void play(RacerControls input, int self, Pose pose) {
        untilWhim -= world.delta;
        if (untilWhim <= 0) {
            untilWhim = random.nextFloat(0.12f, 0.25f);
            whim = random.nextInt(-1, 2);
            input.handbrake = random.nextInt(20) == 0;
            if (pose.y < track.height() / 2) {
                autopilot.takesGate = random.nextBoolean();
            }
        }
        autopilot.drive(pose, cars.get(self), world.delta, input);
        float steer = input.steer + whim * 2 * DEAD_ZONE;
        input.steer = Math.abs(steer) > DEAD_ZONE ? Math.signum(steer) : 0;
    }
}
