package dev.presage.benchmarks.feel;

import java.time.Duration;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.LongStream;

/** Where, how often and for how long a scene is played. */
record Effort(Testbed.Opener opener, int seeds, Duration length) {
    static Effort virtual(int seeds, Duration length) {
        return new Effort(VirtualTestbed::new, seeds, length);
    }

    static Effort overAeron(Duration length, Runnable onHitch) {
        return new Effort((game, options, link, seed) -> new AeronTestbed(game, options, link, onHitch), 1, length);
    }

    <T> List<T> repeat(LongFunction<T> run) {
        return LongStream.rangeClosed(1, seeds).mapToObj(run).toList();
    }
}
