package dev.presage.serverapp.internal;

import dev.presage.server.RoomHost;
import dev.presage.serverapp.internal.cli.Shutdown;
import dev.presage.serverapp.internal.hosting.HostedRooms;
import dev.presage.serverapp.internal.hosting.RunningServer;
import dev.presage.serverapp.internal.monitoring.AgonesReporter;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides when a server stops: its time is up, a signal has come, or it has drained. */
final class ServerLifetime {
    private static final Logger LOG = LoggerFactory.getLogger(ServerLifetime.class);
    private static final long POLL_MILLIS = 20;
    private static final Duration DRAIN_UNDER_AGONES = Duration.ofHours(1);

    private final RunningServer server;
    private final ServerSettings settings;
    private final Shutdown shutdown;
    private final @Nullable AgonesReporter agones;
    private final @Nullable RoomHost host;
    private final Duration drainLimit;
    private long startNanos = System.nanoTime();
    private long unsignalledNanos = startNanos;

    ServerLifetime(RunningServer server, ServerSettings settings, Shutdown shutdown, @Nullable AgonesReporter agones) {
        this.server = server;
        this.settings = settings;
        this.shutdown = shutdown;
        this.agones = agones;
        host = server instanceof HostedRooms rooms ? rooms.host() : null;
        drainLimit = settings.drainSeconds != null
                ? Duration.ofSeconds(settings.drainSeconds)
                : agones != null && host != null ? DRAIN_UNDER_AGONES : Duration.ZERO;
        shutdown.allowExtra(drainLimit);
    }

    /** @param meanwhile is run many times a second */
    void await(Runnable meanwhile) throws InterruptedException {
        while (!hasWaitedOutSignal() && !isTimeUp() && !hasDrained()) {
            server.checkAlive();
            meanwhile.run();
            Thread.sleep(POLL_MILLIS);
        }
    }

    private boolean hasWaitedOutSignal() {
        if (!shutdown.isRequested()) {
            unsignalledNanos = System.nanoTime();
            return false;
        }
        return System.nanoTime() - unsignalledNanos >= drainLimit.toNanos();
    }

    private boolean isTimeUp() {
        if (agones != null && agones.awaitsAllocation()) {
            startNanos = System.nanoTime();
            return false;
        }
        return settings.seconds != null && (System.nanoTime() - startNanos) / 1e9 >= settings.seconds;
    }

    private boolean hasDrained() {
        if (host == null) {
            return false;
        }
        if (!host.isDraining() && (shutdown.isRequested() || (agones != null && agones.wantsDrain()))) {
            host.drain();
            LOG.info(
                    "Draining: no room will open, and the server stops when the last has ended. Open now: {}.",
                    host.rooms().size());
        }
        return host.isDraining() && host.rooms().isEmpty();
    }
}
