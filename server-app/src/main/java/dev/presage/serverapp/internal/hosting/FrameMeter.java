package dev.presage.serverapp.internal.hosting;

import com.artemis.World;
import dev.presage.game.Simulation;
import dev.presage.server.NetServer;
import java.util.concurrent.atomic.AtomicLong;

/** Times one match's frames and ticks against the real clock, on its thread. Any thread may read the sums. */
final class FrameMeter {
    final NetServer server;
    final AtomicLong lateTicks = new AtomicLong();
    final AtomicLong busyNanos = new AtomicLong();

    private final FrameTotals totals;
    private final long tickNanos;
    private long frameStartNanos;
    private long tickStartNanos;
    private boolean ticked;

    FrameMeter(World world, FrameTotals totals) {
        this.totals = totals;
        server = world.getSystem(NetServer.class);
        tickNanos =
                1_000_000_000L / world.getSystem(Simulation.class).settings().tickRate();
    }

    void beginFrame(long nowNanos) {
        frameStartNanos = nowNanos;
        tickStartNanos = nowNanos;
        ticked = false;
    }

    /** Returns when the tick was due. In a frame that catches up, each tick begins as the one before it ends. */
    long endTick(long nowNanos) {
        long dueNanos = frameStartNanos - server.nanosSinceTickWasDue();
        if (tickStartNanos - dueNanos > tickNanos) {
            lateTicks.incrementAndGet();
            totals.addLateTick();
        }
        tickStartNanos = nowNanos;
        ticked = true;
        return dueNanos;
    }

    void endFrame(long nowNanos) {
        if (ticked) {
            busyNanos.addAndGet(nowNanos - frameStartNanos);
            totals.addFrame(nowNanos - frameStartNanos);
        }
    }
}
