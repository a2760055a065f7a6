package dev.presage.benchmarks.rig;

import java.io.IOException;
import java.time.Duration;

/** What a server and its load generator took over one stretch of time, in percent of a core. */
public record Usage(double serverPercent, double generatorPercent, Memory serverMemory) {
    /** Waits for that long. */
    public static Usage over(Duration length, Program server, Program generator)
            throws IOException, InterruptedException {
        long startNanos = System.nanoTime();
        Duration serverBefore = server.processorTime();
        Duration generatorBefore = generator.processorTime();
        Schedule.sleep(length);
        long elapsedNanos = System.nanoTime() - startNanos;
        return new Usage(
                percent(server.processorTime().minus(serverBefore), elapsedNanos),
                percent(generator.processorTime().minus(generatorBefore), elapsedNanos),
                Memory.of(server));
    }

    private static double percent(Duration busy, long elapsedNanos) {
        return 100 * (double) busy.toNanos() / (double) elapsedNanos;
    }
}
