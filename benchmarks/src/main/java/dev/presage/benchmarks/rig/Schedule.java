package dev.presage.benchmarks.rig;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** How long a server plays with all of its clients before it is measured, and for how long it is measured. */
public record Schedule(Duration warmUp, Duration measured) {
    private static final Duration LONGEST_JOINING = Duration.ofMinutes(5);

    public static void sleep(Duration length) throws InterruptedException {
        TimeUnit.NANOSECONDS.sleep(length.toNanos());
    }

    /** No program is allowed to outlive this, whatever becomes of the benchmark. */
    public long lifetimeSeconds() {
        return LONGEST_JOINING.plus(warmUp).plus(measured).toSeconds();
    }

    public Schedule withWarmUpOfAtMost(Duration longest) {
        return warmUp.compareTo(longest) > 0 ? new Schedule(longest, measured) : this;
    }

    public String describe() {
        return measured.toSeconds() + " s after " + warmUp.toSeconds() + " s of warm-up";
    }
}
