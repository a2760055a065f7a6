package dev.presage.prediction;

import java.util.List;
import java.util.Locale;

/** A replay that changed a predicted value: the server saw something that this client did not. */
public final class Correction {
    private final long tick;
    private final float distance;
    private final List<FieldDifference> differences;

    Correction(long tick, float distance, List<FieldDifference> differences) {
        this.tick = tick;
        this.distance = distance;
        this.differences = List.copyOf(differences);
    }

    /** The tick of the baseline that the replay began from. */
    public long tick() {
        return tick;
    }

    /** The farthest that any predicted entity moved, in world units. */
    public float distance() {
        return distance;
    }

    /** What the replay changed at the newest predicted tick. */
    public List<FieldDifference> differences() {
        return differences;
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "Correction at tick %d, by %.2f units: %s", tick, distance, differences);
    }
}
