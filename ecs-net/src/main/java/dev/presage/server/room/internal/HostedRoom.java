package dev.presage.server.room.internal;

import com.artemis.World;
import dev.presage.connection.internal.Goodbye;
import dev.presage.server.internal.Seats;
import dev.presage.server.internal.ServerClock;
import dev.presage.server.internal.ServerCounters;
import dev.presage.server.internal.ServerLoop;
import dev.presage.server.internal.ServerOptions;
import dev.presage.transport.internal.Peer;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One room's world: built, run and disposed of by whichever thread has its turn. Nothing that it throws gets out. */
public final class HostedRoom implements Scheduler.Task, Seats {
    private static final Logger LOG = LoggerFactory.getLogger(HostedRoom.class);
    private static final Goodbye AFTER_ERROR = new Goodbye(false, "The room has ended, after an error on the server.");

    /** Waking exactly when a tick is due could, after rounding, be just too soon. */
    private static final long WAKE_NANOS = 1000;

    private static final long GOODBYE_POLL_NANOS = 5_000_000;

    public final String code;
    public final long number;

    final RoomTransport transport;
    final Occupancy occupancy;
    final HangWatch hangWatch = new HangWatch();

    private final RoomTable table;
    private final Scheduler scheduler;
    private final RoomLifecycle lifecycle;
    private final Queue<String> movedPlayers = new ConcurrentLinkedQueue<>();
    private final ServerCounters published = new ServerCounters();
    private final AtomicBoolean closed = new AtomicBoolean();
    private @Nullable ServerOptions options;
    private @Nullable ServerLoop loop;
    private Runnable beforeFrame = () -> {};
    private Runnable afterFrame = () -> {};
    private long worldNanos;

    private volatile @Nullable World world;
    private volatile @Nullable Throwable failure;

    HostedRoom(String code, long number, Occupancy occupancy, RoomTable table, Router.Shared shared) {
        this.code = code;
        this.number = number;
        this.occupancy = occupancy;
        this.table = table;
        scheduler = shared.scheduler();
        lifecycle = shared.lifecycle();
        transport = new RoomTransport(shared.transport(), scheduler, () -> table.onGreeted(this));
    }

    /** Puts a plugin behind this room's transport. The host's has already checked tokens and decrypted. */
    public void adopt(ServerOptions plugin) {
        options = plugin;
        plugin.key = null;
        plugin.transport = () -> transport;
        plugin.maxClients = occupancy.size;
        plugin.room = code;
        plugin.seats = this;
    }

    public void aroundFrame(Runnable before, Runnable after) {
        Runnable earlierBefore = beforeFrame;
        Runnable earlierAfter = afterFrame;
        beforeFrame = () -> {
            earlierBefore.run();
            before.run();
        };
        afterFrame = () -> {
            after.run();
            earlierAfter.run();
        };
    }

    public @Nullable World world() {
        return world;
    }

    public @Nullable Throwable failure() {
        return failure;
    }

    public int players() {
        return table.playersIn(this);
    }

    /** Adds the figures as of the last frame. */
    public void addCountersTo(ServerCounters total) {
        synchronized (published) {
            total.add(published);
        }
    }

    public void end(String reason) {
        table.end(this, new Goodbye(false, reason));
    }

    @Override
    public @Nullable String take(Peer peer) {
        return table.takeSeat(this, peer.verifiedPlayer());
    }

    @Override
    public void free(@Nullable String verifiedPlayer) {
        table.freeSeat(this, verifiedPlayer);
    }

    @Override
    public long run(long nowNanos) {
        hangWatch.enter();
        try {
            if (occupancy.goodbye == null) {
                return loop == null ? open() : frame(loop, nowNanos);
            }
            if (!hasSaidGoodbye(occupancy.goodbye, nowNanos)) {
                return nowNanos + GOODBYE_POLL_NANOS;
            }
            dispose(occupancy.goodbye);
            return Scheduler.DONE;
        } catch (Throwable e) { // Also an Error, such as a stack overflow in a rule.
            fail(e);
            return nowNanos;
        } finally {
            hangWatch.leave();
        }
    }

    @Override
    public String toString() {
        return "Room " + number + " (" + code + ")";
    }

    /** From any thread: this verified player has taken a seat in another room. */
    void onMoved(String player) {
        movedPlayers.add(player);
    }

    /** From the router's thread. The room's own is interrupted, and disposes of the world if it ever comes back. */
    void abandon(IllegalStateException hang) {
        fail(hang);
        transport.disconnect();
        announceClosed();
        table.onAbandoned(this);
        hangWatch.interrupt();
    }

    private long open() {
        World built = lifecycle.open(this);
        world = built;
        ServerOptions plugin = Objects.requireNonNull(options);
        ServerLoop server = built.getSystem(ServerLoop.class);
        if (server == null || server.transport != transport) {
            throw new IllegalStateException("A room's world must be built with the plugin that it is given, and that"
                    + " plugin can have no key of its own. Set the key where the host's plugins are made.");
        }
        loop = server;
        table.onOpened(this, plugin.maxClients, plugin.gracePeriod);
        worldNanos = scheduler.nowNanos();
        return worldNanos;
    }

    private long frame(ServerLoop server, long nowNanos) {
        for (String player = movedPlayers.poll(); player != null; player = movedPlayers.poll()) {
            if (!table.isSeatedIn(this, player)) {
                server.sessionTable.removeVerified(player);
            }
        }
        float delta = (float) (Math.max(0, nowNanos - worldNanos) / 1e9);
        // What a float cannot hold is carried into the next frame, so that the match's clock does not drift.
        worldNanos += Math.round(delta * 1e9);
        World running = Objects.requireNonNull(world);
        running.setDelta(delta);
        try {
            beforeFrame.run();
            running.process();
            afterFrame.run();
        } finally {
            synchronized (published) {
                published.clear();
                published.add(server.counters);
            }
        }
        ServerClock clock = server.clock;
        return worldNanos + Math.max(0, -clock.nanosSince(clock.tick() + 1)) + WAKE_NANOS;
    }

    private void fail(Throwable cause) {
        table.end(this, AFTER_ERROR);
        if (failure == null) {
            failure = cause;
            LOG.error("{} has failed, and ends. The other rooms play on.", this, cause);
        }
    }

    /** Disposing of the world would wait for this too, and hold up the other rooms of the thread. */
    private boolean hasSaidGoodbye(Goodbye goodbye, long nowNanos) {
        ServerLoop server = loop;
        if (server == null) {
            return true;
        }
        Objects.requireNonNull(options).goodbye = goodbye;
        long elapsedNanos = nowNanos - worldNanos;
        worldNanos = nowNanos;
        // Should this throw, the next turn goes straight to disposing.
        loop = null;
        boolean done = server.shutDown(elapsedNanos);
        loop = server;
        return done;
    }

    private void dispose(Goodbye goodbye) {
        if (!goodbye.mayReturn()) {
            transport.refuseOnClose(goodbye.reason());
        }
        try {
            if (world != null) {
                Objects.requireNonNull(options).goodbye = goodbye;
                world.dispose();
            }
        } catch (Throwable e) {
            fail(e);
        }
        world = null;
        loop = null;
        options = null;
        transport.close();
        announceClosed();
        table.onClosed(this);
    }

    private void announceClosed() {
        try {
            if (closed.compareAndSet(false, true)) {
                LOG.info("{} has closed.", this);
                lifecycle.onClosed(this);
            }
        } catch (Throwable e) {
            LOG.error("The listener for the end of {} has failed.", this, e);
        }
    }
}
