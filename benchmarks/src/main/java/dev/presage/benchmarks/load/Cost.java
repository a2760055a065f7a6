package dev.presage.benchmarks.load;

import static java.lang.Double.NaN;

import dev.presage.benchmarks.rig.Memory;
import dev.presage.benchmarks.rig.Traffic;
import dev.presage.benchmarks.rig.Usage;

/** What one server cost under load. The traffic is one client's in a second, and what was not measured is NaN. */
record Cost(double joined, Usage usage, Traffic traffic, double coldLatePercent, double warmLatePercent) {
    static final Cost UNMEASURED =
            new Cost(NaN, new Usage(NaN, NaN, new Memory(NaN, NaN, 0)), new Traffic(NaN, NaN, NaN, NaN), NaN, NaN);
}
