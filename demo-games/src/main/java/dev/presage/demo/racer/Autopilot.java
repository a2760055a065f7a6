package dev.presage.demo.racer;

import com.artemis.Component;
import dev.presage.demo.common.Angles;
import dev.presage.pose.Pose;

/** Steers a car along the racing line, and backs off when it is stuck. Both the server's cars and the bot use it. */
public final class Autopilot extends Component {
    private static final float[] LINE_X = {400, 2000, 2150, 2150, 1950, 1600, 900, 400, 250, 250};
    private static final float[] THROUGH_GATE_Y = {270, 270, 400, 1050, 1200, 1170, 1170, 1250, 1100, 400};
    private static final float[] ROUND_GATE_Y = {270, 270, 400, 1050, 1270, 1350, 1350, 1250, 1100, 400};
    private static final float LOOK_AHEAD = 190;
    private static final float STUCK_SPEED = 25;
    private static final float STUCK_SECONDS = 0.6f;
    private static final float REVERSING_SECONDS = 0.7f;

    boolean takesGate;
    float pace = 1;

    private float slowSeconds;
    private float reversingSeconds;

    /** Puts a car on the line, a share of the way through its points. */
    static void place(Pose pose, float share) {
        int from = (int) (share * LINE_X.length);
        pose.angle = Angles.of(LINE_X[next(from)] - LINE_X[from], ROUND_GATE_Y[next(from)] - ROUND_GATE_Y[from]);
        float along = share * LINE_X.length - from;
        pose.set(between(LINE_X, from, along), between(ROUND_GATE_Y, from, along));
    }

    void drive(Pose pose, Car car, float seconds, RacerControls controls) {
        slowSeconds = Angles.length(car.velocityX, car.velocityY) < STUCK_SPEED ? slowSeconds + seconds : 0;
        reversingSeconds -= seconds;
        if (slowSeconds > STUCK_SECONDS) {
            slowSeconds = 0;
            reversingSeconds = REVERSING_SECONDS;
        }
        float turn = Angles.wrap(bearing(pose, takesGate ? THROUGH_GATE_Y : ROUND_GATE_Y) - pose.angle);
        float steer = Math.max(-1, Math.min(1, 3 * turn));
        controls.throttle = reversingSeconds > 0 ? -1 : pace;
        controls.steer = reversingSeconds > 0 ? -steer : steer;
    }

    /** Toward the point that lies some way along the line from the nearest one. */
    private static float bearing(Pose pose, float[] lineY) {
        int leg = 0;
        float travelled = 0;
        float nearest = Float.POSITIVE_INFINITY;
        for (int i = 0; i < LINE_X.length; i++) {
            float length = legLength(lineY, i);
            float along = ((pose.x - LINE_X[i]) * (LINE_X[next(i)] - LINE_X[i])
                            + (pose.y - lineY[i]) * (lineY[next(i)] - lineY[i]))
                    / (length * length);
            along = Math.max(0, Math.min(1, along));
            float distance = Angles.length(between(LINE_X, i, along) - pose.x, between(lineY, i, along) - pose.y);
            if (distance < nearest) {
                nearest = distance;
                leg = i;
                travelled = along * length;
            }
        }
        travelled += LOOK_AHEAD;
        while (travelled > legLength(lineY, leg)) {
            travelled -= legLength(lineY, leg);
            leg = next(leg);
        }
        float along = travelled / legLength(lineY, leg);
        return Angles.of(between(LINE_X, leg, along) - pose.x, between(lineY, leg, along) - pose.y);
    }

    private static float legLength(float[] lineY, int leg) {
        return Angles.length(LINE_X[next(leg)] - LINE_X[leg], lineY[next(leg)] - lineY[leg]);
    }

    private static float between(float[] line, int leg, float along) {
        return line[leg] + (line[next(leg)] - line[leg]) * along;
    }

    private static int next(int point) {
        return (point + 1) % LINE_X.length;
    }
}
