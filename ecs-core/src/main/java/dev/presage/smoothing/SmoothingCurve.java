package dev.presage.smoothing;

import dev.presage.game.internal.Ticks;
import java.time.Duration;

/** How the visual offset of a correction fades. It depends on time alone, so the frame rate makes no difference. */
@FunctionalInterface
public interface SmoothingCurve {
    /** The share of the offset left after this long: 1 at first, and 0 or less once it is gone. */
    double shareLeft(double seconds);

    /** Eases out on a cubic curve. */
    static SmoothingCurve cubic(Duration duration) {
        if (duration.isNegative() || duration.isZero()) {
            throw new IllegalArgumentException(
                    "A smoothing curve needs a duration above zero. To switch smoothing off, use setSmoothing(false).");
        }
        double length = Ticks.seconds(duration);
        return seconds -> {
            double left = 1 - seconds / length;
            return left * left * left;
        };
    }

    /** Closes a fixed share of the gap every 60th of a second; 0.3 is a common choice. */
    static SmoothingCurve exponential(double share) {
        if (!(share > 0 && share <= 1)) {
            throw new IllegalArgumentException("The share to close is " + share + ". Choose one above 0, up to 1.");
        }
        double invisible = 1e-4;
        return seconds -> {
            double left = Math.pow(1 - share, seconds * 60);
            return left < invisible ? 0 : left;
        };
    }
}
