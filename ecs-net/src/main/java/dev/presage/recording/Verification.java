package dev.presage.recording;

import java.util.List;

/** What came of simulating a recording again. Its {@code toString} is a report fit to print. */
public final class Verification {
    /**
     * One value on which the recording and the new run disagree.
     *
     * @param networkId the entity
     * @param field such as {@code Velocity.x}; a component's name alone if only one run has it; or {@code entity}
     * @param recorded the value in the recording
     * @param simulated the value in the new run
     */
    public record Difference(int networkId, String field, String recorded, String simulated) {
        @Override
        public String toString() {
            return "entity " + networkId + " " + field + ": recorded " + recorded + ", now " + simulated;
        }
    }

    private final boolean exact;
    private final long tick;
    private final List<Difference> differences;
    private final String report;

    Verification(boolean exact, long tick, List<Difference> differences, String report) {
        this.exact = exact;
        this.tick = tick;
        this.differences = List.copyOf(differences);
        this.report = report;
    }

    /** Whether every recorded tick came out the same, bit for bit. A tail that is cut off does not count against it. */
    public boolean isExact() {
        return exact;
    }

    /** The first tick that differs, or the last one if none does. */
    public long tick() {
        return tick;
    }

    /** The first 20 values that differ at {@link #tick()}. There are none if the runs parted otherwise, as by an exception. */
    public List<Difference> differences() {
        return differences;
    }

    @Override
    public String toString() {
        return report;
    }
}
