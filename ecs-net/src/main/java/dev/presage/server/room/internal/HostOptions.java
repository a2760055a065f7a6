package dev.presage.server.room.internal;

import com.artemis.World;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;

/** How a host of rooms is set up. {@code RoomHostBuilder} documents and checks each value. */
public final class HostOptions {
    private static final int MOST_THREADS = 8;

    public int maxRooms = 64;
    public int roomSize = Integer.MAX_VALUE;
    public double openingsPerSecond = 20;
    public int openingsAtOnce = 100;
    public Duration hangTimeout = Duration.ofSeconds(10);
    public int threads = Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors());

    /** What a fake match replaces. */
    public Supplier<Scheduler> scheduler = () -> new RoomThreads(threads);

    public RandomGenerator codes = new SecureRandom();
    public BiConsumer<String, World> onOpened = (code, world) -> {};

    public static HostOptions of(HoldsHostOptions builder) {
        return builder.options;
    }
}
