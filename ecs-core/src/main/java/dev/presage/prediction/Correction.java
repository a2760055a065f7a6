package dev.presage.prediction;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A replay that changed a predicted value: the server saw something that this client did not. */
public final class Correction {
    private final long tick;
    private final float distance;
    private final List<FieldDifference> differences;

    private final List<Cause> causes;

    Correction(long tick, float distance, List<FieldDifference> differences, List<Cause> causes) {
        this.causes = List.copyOf(causes);
        this.tick = tick;
        this.distance = distance;
        this.differences = List.copyOf(differences);
    }

    Correction causedBy(List<Cause> found) {
        return new Correction(tick, distance, differences, found);
    }

    /** The leading cause, which is {@link Cause#NOT_DIAGNOSED} unless diagnostics are on. */
    public Cause cause() {
        return causes.get(0);
    }

    /** Up to four things that came between the two sides since the baseline before, the leading one first. */
    public List<Cause> causes() {
        return causes;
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
        return String.format(
                Locale.ROOT,
                "Correction at tick %d, by %.2f units, %s: %s",
                tick,
                distance,
                causes.stream().map(Cause::toString).collect(Collectors.joining(" and ")),
                differences);
    }
}
