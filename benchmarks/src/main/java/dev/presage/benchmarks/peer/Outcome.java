package dev.presage.benchmarks.peer;

import dev.presage.benchmarks.rig.Traffic;
import dev.presage.benchmarks.rig.Usage;

/** One library's run. The traffic is one client's in a second. */
record Outcome(Usage usage, Traffic traffic, Sightings sightings) {}
