package dev.presage.serverapp.internal.hosting;

import com.artemis.World;
import com.artemis.WorldConfigurationBuilder;
import dev.presage.fakematch.FakeMatch;
import dev.presage.game.GameRuleException;
import dev.presage.game.MatchSettings;
import dev.presage.game.NetGame;
import dev.presage.server.NetServer;
import dev.presage.server.ServerPlugin;
import dev.presage.serverapp.internal.cli.UsageException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs a server world in real time, on a thread of its own. Any thread may call its methods. */
public final class HostedServer implements RunningServer {
    private static final long STATUS_INTERVAL_NANOS = 250_000_000;
    private static final long CLOSE_TIMEOUT_MILLIS = 5000;
    private static final Duration HEALTHY_TICK_GAP = Duration.ofSeconds(2);

    /** Looks at the world after each tick, on the server's thread. It must not change the game. */
    @FunctionalInterface
    public interface TickWatcher {
        /** @param dueNanos when the tick was due, on the clock of {@link System#nanoTime()} */
        void afterTick(long tick, long dueNanos);
    }

    private final World world;
    private final NetServer server;
    private final InetSocketAddress address;
    private final FrameTotals totals = new FrameTotals();
    private final FrameMeter meter;
    private final Thread thread = new Thread(this::run, "presage-server");
    private volatile ServerStatus status;
    private volatile long lastFrameNanos = System.nanoTime();
    private volatile boolean closing;
    private volatile @Nullable Throwable failure;

    private HostedServer(World world, TickWatcher watcher) {
        this.world = world;
        server = world.getSystem(NetServer.class);
        address = server.address();
        FrameMeter timing = new FrameMeter(world, totals);
        meter = timing;
        status = totals.status(server.stats());
        server.afterTick(tick -> watcher.afterTick(tick, timing.endTick(System.nanoTime())));
    }

    /**
     * Returns once the server is listening.
     *
     * @throws TransportException if it cannot listen
     * @throws UsageException if the game refuses one of the match's options
     */
    public static HostedServer start(ServerPlugin plugin) {
        return start(plugin, world -> (tick, dueNanos) -> {});
    }

    /** As above, with a watcher that is made once the world is built. */
    public static HostedServer start(ServerPlugin plugin, Function<World, TickWatcher> watcher) {
        World world = blamingSettings(
                () -> new World(new WorldConfigurationBuilder().with(plugin).build()));
        HostedServer hosted;
        try {
            hosted = new HostedServer(world, watcher.apply(world));
        } catch (RuntimeException e) {
            world.dispose();
            throw e;
        }
        hosted.thread.setDaemon(true);
        hosted.thread.start();
        return hosted;
    }

    @Override
    public InetSocketAddress address() {
        return address;
    }

    @Override
    public ServerStatus status() {
        return status;
    }

    @Override
    public Optional<String> problem() {
        boolean ticking = thread.isAlive() && System.nanoTime() - lastFrameNanos < HEALTHY_TICK_GAP.toNanos();
        return ticking ? server.problem() : Optional.of("not ticking");
    }

    @Override
    public void checkAlive() {
        Throwable problem = failure;
        if (problem instanceof Error error) {
            throw error;
        }
        if (problem instanceof RuntimeException exception) {
            throw exception;
        }
    }

    @Override
    public void close() {
        closing = true;
        LockSupport.unpark(thread);
        try {
            thread.join(CLOSE_TIMEOUT_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return;
        }
        StackTraceElement[] stack = thread.getStackTrace();
        if (stack.length > 0) {
            IllegalStateException stuck = new IllegalStateException(
                    "The server's tick is stuck in " + stack[0] + ". Look for an endless loop or a blocking call.");
            stuck.setStackTrace(stack);
            throw stuck;
        }
        server.recordingFailure().ifPresent(cause -> {
            throw new UncheckedIOException(
                    cause + " Free some space, or record to another disk.", new IOException(cause));
        });
    }

    /**
     * Runs the game's setup and start hooks with no socket, to see whether they take the settings.
     *
     * @throws UsageException if the game refuses one of the match's options
     */
    public static void tryStart(NetGame game, MatchSettings settings) {
        blamingSettings(() -> FakeMatch.of(game).settings(settings).start()).close();
    }

    private static <T> T blamingSettings(Supplier<T> start) {
        try {
            return start.get();
        } catch (GameRuleException e) {
            if (e.getCause() instanceof IllegalArgumentException refusal) {
                throw new UsageException(
                        "The game cannot start: a setup or start hook refused its settings. " + refusal.getMessage(),
                        e);
            }
            throw e;
        }
    }

    private void run() {
        try {
            try {
                runFrames();
            } finally {
                status = totals.status(server.stats());
                world.dispose();
            }
        } catch (RuntimeException | Error e) {
            failure = e;
        }
    }

    private void runFrames() {
        long worldNanos = System.nanoTime();
        long statusNanos = worldNanos;
        while (!closing) {
            long startNanos = System.nanoTime();
            float delta = (float) (Math.max(0, startNanos - worldNanos) / 1e9);
            // What a float cannot hold is carried into the next frame, so that the match's clock does not drift.
            worldNanos += Math.round(delta * 1e9);
            meter.beginFrame(startNanos);
            world.setDelta(delta);
            world.process();
            lastFrameNanos = System.nanoTime();
            meter.endFrame(lastFrameNanos);
            if (startNanos - statusNanos >= STATUS_INTERVAL_NANOS) {
                statusNanos = startNanos;
                status = totals.status(server.stats());
            }
            LockSupport.parkNanos(worldNanos + server.nanosUntilNextTick() - System.nanoTime());
        }
    }
}
