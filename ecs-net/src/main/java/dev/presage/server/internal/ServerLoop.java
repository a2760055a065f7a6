package dev.presage.server.internal;

import dev.presage.authority.internal.Authority;
import dev.presage.authority.internal.Match;
import dev.presage.connection.internal.Goodbye;
import dev.presage.connection.internal.Manifest;
import dev.presage.connection.internal.Protocol;
import dev.presage.connection.internal.ServerTool;
import dev.presage.event.internal.EventCodec;
import dev.presage.game.GameRuleException;
import dev.presage.game.MatchSettings;
import dev.presage.game.internal.GameDefinition;
import dev.presage.game.internal.Service;
import dev.presage.game.internal.Ticks;
import dev.presage.input.internal.InputPacket;
import dev.presage.replication.internal.Replicator;
import dev.presage.transport.internal.Messages;
import dev.presage.transport.internal.Peer;
import dev.presage.transport.internal.RateLimit;
import dev.presage.transport.internal.ServerTransport;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.agrona.collections.Int2ObjectHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A server's frame and tick, in order. */
public final class ServerLoop extends Service {
    private static final Logger LOG = LoggerFactory.getLogger(ServerLoop.class);

    /** After a longer stall the ticks before this are skipped, so that catching up cannot cause the next stall. */
    private static final Duration MAX_CATCH_UP = Duration.ofMillis(250);

    /** While catching up, a snapshot older than this is captured but not sent. */
    private static final long STALE_SNAPSHOT_NANOS = 100_000_000L;

    private static final long STALL_LOG_NANOS = 10_000_000_000L;
    private static final int REFUSALS_LOGGED_PER_SECOND = 1;
    private static final int REFUSALS_LOGGED_AT_ONCE = 20;

    private final List<Handshake> handshakes = new ArrayList<>();
    public final List<LongConsumer> tickListeners = new ArrayList<>();
    public final ServerClock clock;
    public final ServerCounters counters = new ServerCounters();
    private ServerContext context;
    private SnapshotWriters snapshots;
    public Match match;
    public ServerTransport transport;
    public SessionTable sessionTable;
    private final ServerTransport.Acceptor acceptor = this::accept;
    private final RoundTripPublisher roundTrips = new RoundTripPublisher();
    private boolean open;
    private long shutDownNanos;
    private long lastStallNanos = -STALL_LOG_NANOS;

    @SuppressWarnings("NullAway.Init") // The rest waits for start, when the game's systems are ready.
    public ServerLoop(Authority authority, ServerOptions options, ServerTool tool) {
        clock = new ServerClock(options.startTick, options.settings.tickRate());
        authority.engine().loop().schedule(() -> start(authority, options, tool), this::frame);
    }

    private void start(Authority authority, ServerOptions options, ServerTool tool) {
        GameDefinition game = authority.engine().game();
        EventCodec events = new EventCodec(game);
        Replicator replicator =
                Replicator.startMatch(world, authority, options.settings, options.replication(), options.startTick);
        transport = options.openTransport();
        try {
            match = options.steering.apply(authority, replicator);
        } catch (RuntimeException e) {
            transport.close();
            throw e;
        }
        context = new ServerContext(
                authority,
                match,
                replicator,
                events,
                new Manifest(game, events.describe()),
                new RateLimit(REFUSALS_LOGGED_PER_SECOND, REFUSALS_LOGGED_AT_ONCE),
                new Int2ObjectHashMap<>(),
                tool,
                options,
                clock,
                counters,
                new InputPacket(game.input()),
                new BitReader(),
                new BitWriter(Messages.MAX_PAYLOAD_BYTES));
        sessionTable = new SessionTable(context);
        snapshots = new SnapshotWriters(context);
        open = true;
    }

    private void frame() {
        if (!open) {
            return;
        }
        long elapsedNanos = Protocol.nanos(world.delta);
        clock.advance(elapsedNanos);
        skipWhatCannotBeCaughtUp();
        transport.poll(clock.nowNanos(), acceptor);
        long waitNanos = Math.min(elapsedNanos, Protocol.MAX_WAIT_STEP_NANOS);
        for (int i = handshakes.size() - 1; i >= 0; i--) {
            handshakes.get(i).advance(waitNanos);
            if (handshakes.get(i).isFinished()) {
                handshakes.remove(i);
            }
        }
        List<PlayerSession> sessions = sessionTable.sessions();
        for (int i = 0; i < sessions.size(); i++) {
            sessions.get(i).advance(waitNanos);
        }
        sessionTable.removeLeavers();

        try {
            roundTrips.publishIfDue(clock.nowNanos(), sessions, match);
            while (clock.tick() < clock.dueTick()) {
                runTick(clock.tick() + 1);
            }
        } catch (GameRuleException e) {
            context.engine().failures().add(e);
        }
        for (int i = 0; i < sessions.size(); i++) {
            sessions.get(i).flushEvents(waitNanos);
        }
        sessionTable.advanceEnded(waitNanos);
        match.endFrame();
    }

    private Handshake accept(Peer peer) {
        handshakes.add(new Handshake(context, sessionTable, peer));
        return handshakes.get(handshakes.size() - 1);
    }

    private void runTick(long tick) {
        MatchSettings nextLevel = context.authority().level().takeRequest();
        if (nextLevel != null) {
            match.changeLevel(nextLevel);
        }
        clock.setTick(tick);
        counters.ticks++;
        counters.lateTicks += clock.dueTick() > tick ? 1 : 0;

        List<PlayerSession> sessions = sessionTable.sessions();
        for (int i = 0; i < sessions.size(); i++) {
            match.setInput(sessions.get(i).player(), sessions.get(i).chooseInput(tick));
        }
        match.tick(tick);
        context.replicator().captureIfDue();
        boolean snapshot = isFreshSnapshot(tick);
        for (int i = 0; i < sessions.size(); i++) {
            sessions.get(i).forwardInputs(tick, snapshot);
        }
        if (snapshot) {
            snapshots.send(sessions);
        }
        for (int i = 0; i < tickListeners.size(); i++) {
            try {
                tickListeners.get(i).accept(tick);
            } catch (Exception | Error e) {
                if (!context.authority().survives("An afterTick listener", e)) {
                    context.engine().failures().add(e);
                }
            }
        }
        sessionTable.removeLeavers();
    }

    private boolean isFreshSnapshot(long tick) {
        MatchSettings settings = context.options().settings;
        return context.engine().tick() == tick
                && Ticks.isSnapshot(tick, settings)
                && (clock.nanosSince(tick) < STALE_SNAPSHOT_NANOS
                        || Ticks.snapshotAt(clock.dueTick(), settings) == Ticks.snapshotAt(tick, settings));
    }

    @Override
    protected void dispose() {
        if (!open) {
            return;
        }
        open = false;
        try {
            Goodbye.blockUntil(this::shutDown);
            transport.close();
        } finally {
            match.close();
        }
    }

    /**
     * Says goodbye to everyone, and returns whether the transport may close: once the last events are acknowledged, or
     * have had their time. Call it in place of frames until then.
     */
    public boolean shutDown(long elapsedNanos) {
        if (sessionTable.isShutDown()) {
            shutDownNanos += elapsedNanos;
            transport.poll(clock.nowNanos(), acceptor);
            sessionTable.advanceEnded(elapsedNanos);
        } else {
            sessionTable.shutDown();
        }
        // A simulated link goes on resending by itself.
        return context.options().virtualTime
                || shutDownNanos > Goodbye.CLOSE_WAIT_NANOS
                || !sessionTable.isAwaitingAcknowledgement();
    }

    /** Fails while the world is still being built. */
    public ServerLoop started() {
        if (sessionTable == null) {
            throw new IllegalStateException("The server starts once its world is built. Ask again after that.");
        }
        return this;
    }

    private void skipWhatCannotBeCaughtUp() {
        long skipped = clock.dueTick() - clock.tick() - Ticks.in(MAX_CATCH_UP, context.options().settings);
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
        counters.skippedTicks += skipped;
    }
}
