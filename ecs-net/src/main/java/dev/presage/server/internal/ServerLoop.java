package dev.presage.server.internal;

import com.artemis.World;
import dev.presage.authority.internal.Authority;
import dev.presage.cause.internal.ServerCauses;
import dev.presage.connection.internal.Goodbye;
import dev.presage.connection.internal.Manifest;
import dev.presage.connection.internal.Protocol;
import dev.presage.event.internal.EventCodec;
import dev.presage.game.MatchSettings;
import dev.presage.game.internal.GameDefinition;
import dev.presage.game.internal.Ticks;
import dev.presage.transport.internal.RateLimit;
import dev.presage.transport.internal.ServerTransport;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One frame of a server: receive, run the ticks that are due, send. */
public final class ServerLoop {
    private static final Logger LOG = LoggerFactory.getLogger(ServerLoop.class);

    /** After a longer stall the ticks before this are skipped, so that catching up cannot cause the next stall. */
    private static final Duration MAX_CATCH_UP = Duration.ofMillis(250);

    /** While catching up, a snapshot older than this is captured but not sent. */
    private static final long STALE_SNAPSHOT_NANOS = 100_000_000L;

    private static final long STALL_LOG_NANOS = 10_000_000_000L;
    private static final int REFUSALS_LOGGED_PER_SECOND = 1;
    private static final int REFUSALS_LOGGED_AT_ONCE = 20;

    private final ServerContext context;
    private final ServerClock clock;
    private final ServerTransport transport;
    private final SessionTable sessionTable;
    private final List<Handshake> handshakes = new ArrayList<>();
    private final ServerTransport.Acceptor acceptor;
    private final List<LongConsumer> tickListeners;
    private long lastStallNanos = -STALL_LOG_NANOS;

    public ServerLoop(World world, Authority authority, ServerOptions options, List<LongConsumer> tickListeners) {
        this.tickListeners = tickListeners;
        GameDefinition game = authority.engine().game();
        EventCodec events = new EventCodec(game);
        context = new ServerContext(
                new ServerMatch(world, authority, events, options),
                options,
                new ServerCauses(world, authority, options.diagnosticsAllowed));
        clock = context.clock();
        sessionTable = new SessionTable(context);
        Handshake.Shared shared = new Handshake.Shared(
                context,
                sessionTable,
                new Manifest(game, events.describe()),
                new RateLimit(REFUSALS_LOGGED_PER_SECOND, REFUSALS_LOGGED_AT_ONCE));
        acceptor = peer -> {
            Handshake handshake = new Handshake(shared, peer);
            handshakes.add(handshake);
            return handshake;
        };
        transport = options.openTransport();
    }

    public void frame(long elapsedNanos) {
        clock.advance(elapsedNanos);
        skipWhatCannotBeCaughtUp();
        transport.poll(clock.nowNanos(), acceptor);
        long waitNanos = Math.min(elapsedNanos, Protocol.MAX_WAIT_STEP_NANOS);
        for (int i = handshakes.size() - 1; i >= 0; i--) {
            if (handshakes.get(i).age(waitNanos)) {
                handshakes.remove(i);
            }
        }
        List<PlayerSession> sessions = sessionTable.sessions();
        for (int i = 0; i < sessions.size(); i++) {
            sessions.get(i).age(waitNanos);
        }
        sessionTable.removeLeavers();
        context.causes().expire();
        while (clock.tick() < clock.dueTick()) {
            runTick(clock.tick() + 1);
        }
        for (int i = 0; i < sessions.size(); i++) {
            sessions.get(i).flushEvents(waitNanos);
        }
    }

    public void close() {
        sessionTable.sessions().forEach(session -> session.sayGoodbye(new Goodbye(true, "The server has shut down.")));
        transport.close();
    }

    public ServerMatch match() {
        return context.match();
    }

    public ServerClock clock() {
        return clock;
    }

    public ServerCounters counters() {
        return context.counters();
    }

    public ServerTransport transport() {
        return transport;
    }

    public ServerCauses causes() {
        return context.causes();
    }

    public SessionTable sessionTable() {
        return sessionTable;
    }

    private void runTick(long tick) {
        clock.setTick(tick);
        context.counters().ticks++;
        context.counters().lateTicks += clock.dueTick() > tick ? 1 : 0;
        List<PlayerSession> sessions = sessionTable.sessions();
        for (int i = 0; i < sessions.size(); i++) {
            sessions.get(i).chooseInput(tick);
        }
        MatchSettings settings = context.match().settings();
        if (context.match().tick(tick)
                && (clock.nanosSince(tick) < STALE_SNAPSHOT_NANOS
                        || Ticks.snapshotAt(clock.dueTick(), settings) == Ticks.snapshotAt(tick, settings))) {
            for (int i = 0; i < sessions.size(); i++) {
                sessions.get(i).sendSnapshot();
            }
        }
        for (int i = 0; i < tickListeners.size(); i++) {
            tickListeners.get(i).accept(tick);
        }
        sessionTable.removeLeavers();
    }

    private void skipWhatCannotBeCaughtUp() {
        long skipped = clock.dueTick()
                - clock.tick()
                - Ticks.in(MAX_CATCH_UP, context.match().settings());
        if (skipped <= 0) {
            return;
        }
        if (clock.nowNanos() - lastStallNanos >= STALL_LOG_NANOS) {
            LOG.warn(
                    "The server stalled for {} ms, and skips {} ticks to catch up.",
                    clock.nanosSince(clock.tick()) / 1_000_000,
                    skipped);
        }
        lastStallNanos = clock.nowNanos();
        clock.setTick(clock.tick() + skipped);
        context.counters().skippedTicks += skipped;
    }
}
