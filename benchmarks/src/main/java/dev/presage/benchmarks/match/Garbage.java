package dev.presage.benchmarks.match;

import dev.presage.benchmarks.report.Meter;
import dev.presage.fakematch.FakeMatch;
import dev.presage.game.Simulation;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/** The mean bytes that a match allocates in each of the server's ticks and each of its clients' frames. */
record Garbage(double bytesPerTick, double bytesPerFrame) {
    private static final Duration MINUTE = Duration.ofMinutes(1);
    private static final int MINUTES = 5;

    /** Is asked after every frame of every world, and charges what was allocated to the world that ran. */
    private static final class Probe implements BooleanSupplier {
        private final Simulation server;
        private final long endTick;
        private long tick;
        private long allocated;
        private boolean started;
        private long ticks;
        private long tickBytes;
        private long frames;
        private long frameBytes;

        Probe(FakeMatch match, Duration length) {
            server = match.server().getSystem(Simulation.class);
            tick = server.tick();
            endTick = tick + length.toSeconds() * server.settings().tickRate();
        }

        @Override
        public boolean getAsBoolean() {
            long bytes = Meter.allocatedBytes() - allocated;
            allocated += bytes;
            if (server.tick() != tick) {
                ticks += server.tick() - tick;
                tickBytes += bytes;
            } else if (started) {
                frames++;
                frameBytes += bytes;
            }
            started = true;
            tick = server.tick();
            return tick >= endTick;
        }
    }

    /** Measures five minutes, after one to warm up. */
    static Garbage mean(FakeMatch match) {
        play(match, MINUTE);
        return play(match, MINUTE.multipliedBy(MINUTES));
    }

    /** The JVM allocates a little on the game's thread whenever it compiles, but garbage would show in every minute. */
    static Garbage inQuietestMinute(FakeMatch match) {
        Garbage least = mean(match);
        for (int i = 0; i < MINUTES; i++) {
            Garbage minute = play(match, MINUTE);
            least = new Garbage(
                    Math.min(least.bytesPerTick, minute.bytesPerTick),
                    Math.min(least.bytesPerFrame, minute.bytesPerFrame));
        }
        return least;
    }

    private static Garbage play(FakeMatch match, Duration length) {
        Probe probe = new Probe(match, length);
        match.runUntil(probe, length.multipliedBy(2));
        return new Garbage((double) probe.tickBytes / probe.ticks, (double) probe.frameBytes / probe.frames);
    }
}
