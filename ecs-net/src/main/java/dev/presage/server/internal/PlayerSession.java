package dev.presage.server.internal;

import dev.presage.authority.internal.Entrant;
import dev.presage.authority.internal.PlayerLink;
import dev.presage.authority.internal.ServerPlayer;
import dev.presage.authority.internal.TickInput;
import dev.presage.connection.internal.Goodbye;
import dev.presage.connection.internal.Hello;
import dev.presage.connection.internal.Protocol;
import dev.presage.connection.internal.Secret;
import dev.presage.connection.internal.Welcome;
import dev.presage.contact.internal.ServerContact;
import dev.presage.event.internal.EventChannel;
import dev.presage.event.internal.EventOutbox;
import dev.presage.game.EventOverflowException;
import dev.presage.game.GameRuleException;
import dev.presage.game.LeaveReason;
import dev.presage.game.MatchSettings;
import dev.presage.game.Player;
import dev.presage.game.internal.GameDefinition;
import dev.presage.game.internal.Ticks;
import dev.presage.input.internal.InputInbox;
import dev.presage.replication.encoding.internal.DatagramSink;
import dev.presage.replication.internal.ClientView;
import dev.presage.replication.internal.Lane;
import dev.presage.transport.internal.Connection;
import dev.presage.transport.internal.Delivery;
import dev.presage.transport.internal.Peer;
import dev.presage.transport.internal.RateLimit;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import dev.presage.wire.internal.MalformedException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One player's stay on the server. It outlives any one connection, so that a client can resume where it was. */
public final class PlayerSession implements Session, PlayerLink, Connection {
    static final int MAX_PACKETS_PER_SECOND = 600;

    static final int MAX_QUESTIONS_PER_SECOND = 120;

    private static final Logger LOG = LoggerFactory.getLogger(PlayerSession.class);
    private static final int BURST_SECONDS = 5;

    /** After this much silence a client must say hello again, which also sets its clocks afresh. */
    private static final long DETACH_NANOS = 10_000_000_000L;

    final Secret secret = Secret.generate();
    final Secret attempt;
    final long joinTick;
    private final ServerContext context;
    private final InputInbox inputs;
    private final Pong pong;
    private final EventOutbox outbox;
    private final EventChannel events;
    private final EventIntake intake;
    private final RosterFeed roster;
    private final SessionLevel level;
    private final RateLimit packetAllowance =
            new RateLimit(MAX_PACKETS_PER_SECOND, BURST_SECONDS * MAX_PACKETS_PER_SECOND);

    private final RateLimit questionAllowance = new RateLimit(MAX_QUESTIONS_PER_SECOND, MAX_QUESTIONS_PER_SECOND);

    private final Consumer<BitWriter> preamble = this::writePreamble;
    private final DatagramSink sink = (bytes, length) -> send(Delivery.UNRELIABLE, bytes, length);
    private final HeldDatagrams written = new HeldDatagrams();
    private final ServerPlayer player;
    private final ClientView view;
    private final @Nullable ServerContact contact;
    private @Nullable Peer peer;

    /** Outlasts the connection, since a silent player can be kicked too. */
    private Peer lastPeer;

    private long silentNanos;
    private boolean everHeard;
    private @Nullable LeaveReason leaving;
    private String kickReason = "";
    private @Nullable EndedSession ended;

    PlayerSession(ServerContext context, Hello hello, Peer peer) {
        this.context = context;
        this.peer = peer;
        lastPeer = peer;
        attempt = hello.attempt();
        joinTick = context.clock().tick();
        inputs = new InputInbox(context.engine().game().input(), context.options().settings, joinTick);
        pong = new Pong(context, inputs);
        outbox = new EventOutbox(context.events(), context.authority());
        events = outbox.channel;
        events.startAt(joinTick);
        roster = new RosterFeed(context.authority(), outbox);
        level = new SessionLevel(context, outbox, hello.hasLoader());
        intake = new EventIntake(context, events, level, this::player);
        player = join(context, JoinGate.entrant(context, hello, peer, level.startsLoading), this);
        player.setClientLevel(level.startsLoading ? 0 : level.first.number());

        view = context.replicator().open(player, joinTick);
        GameDefinition game = context.engine().game();
        contact = game.contact().rule() == null
                ? null
                : new ServerContact(player, inputs, context.feeds(), game, context.options().settings, joinTick);
    }

    /** A player whose join hook throws is in the match all the same, and must not join a second time. */
    private static ServerPlayer join(ServerContext context, Entrant entrant, PlayerLink link) {
        try {
            return context.match().join(entrant, link);
        } catch (GameRuleException e) {
            context.engine().failures().add(e);
            List<Player> players = context.authority().players();
            return (ServerPlayer) players.get(players.size() - 1);
        }
    }

    public ServerPlayer player() {
        return player;
    }

    public InputInbox inputs() {
        return inputs;
    }

    public long rttNanos() {
        return view.rttNanos();
    }

    @Override
    public Welcome welcome(Hello hello, double arrivalSeconds) {
        return new Welcome(
                hello.sentNanos(),
                arrivalSeconds,
                player.id(),
                secret,
                joinTick,
                context.options().room,
                level.first.settings(),
                level.first.number(),
                level.startsLoading,
                player.dataNetworkId());
    }

    @Override
    public boolean isOn(Peer connection) {
        return ended != null ? ended.isOn(connection) : peer == connection;
    }

    @Override
    public boolean attach(Peer connection) {
        if (leaving != null) {
            return false;
        }
        close();
        connection.admit();
        peer = connection;
        lastPeer = connection;
        events.resendAll();
        LOG.info("Resumed {} from {}.", player, connection.address());
        return true;
    }

    @Override
    public void onMessage(int type, BitReader in, long ageNanos) {
        if (ended != null) {
            ended.onMessage(type, in, ageNanos);
            return;
        }
        if (leaving != null) {
            return;
        }
        if (!packetAllowance.allows(context.clock().nowNanos())) {
            throw new MalformedException("the client sends too many packets");
        }
        if (type < Protocol.FIRST_CONTROL) {
            onInputs(in, context.clock().nowNanos() - ageNanos);
        } else {
            in.bits(8);
            onControl(type, in, ageNanos);
        }
        if (!everHeard) {
            // What followed the welcome may have reached a client that was still waiting for that.
            events.resendAll();
        }
        silentNanos = 0;
        everHeard = true;
    }

    /** Keeps the session's deadlines. Call once in each frame, after polling. */
    void advance(long waitNanos) {
        boolean connected = silentNanos < Protocol.SILENCE_NANOS;
        if (connected != player.isConnected()) {
            context.match().setConnected(player, connected);
            LOG.info(connected ? "Hearing from {} again." : "Hearing nothing from {}.", player);
        }
        silentNanos += waitNanos;
        level.advance(player, inputs);
        if (intake.finish(waitNanos)) {
            end(LeaveReason.QUIT, "");
        }
        if (silentNanos > DETACH_NANOS) {
            close();
        }
        if (silentNanos > (everHeard ? context.options().gracePeriod.toNanos() : DETACH_NANOS)) {
            end(intake.hasHeardGoodbye() ? LeaveReason.QUIT : LeaveReason.TIMED_OUT, "");
        }
    }

    TickInput chooseInput(long tick) {
        long late = inputs.lateInputs();
        long dropped = inputs.droppedPresses();
        TickInput choice = inputs.choose(tick);
        level.screen(player, choice);
        double oldest = (double) tick
                - Ticks.seconds(context.options().maxRewind)
                        * context.options().settings.tickRate();
        choice.viewTick = Math.max(oldest, Math.min((double) tick - 1, choice.viewTick));

        context.counters().lateInputs += inputs.lateInputs() - late;
        context.counters().droppedPresses += inputs.droppedPresses() - dropped;
        if (dropped == 0 && inputs.droppedPresses() > 0) {
            LOG.warn("Dropped a press by {} that was over a second late. Further ones are only counted.", player);
        }
        if (contact != null) {
            contact.onChosen(tick, choice);
        }
        return choice;
    }

    /** They go ahead of the snapshot, since they explain it. */
    void forwardInputs(long tick, boolean beforeSnapshot) {
        if (contact == null || !isListening()) {
            return;
        }
        if (beforeSnapshot) {
            contact.onSnapshot(view, tick);
        }
        // While the server catches up, the next tick's message makes this one needless.
        if ((beforeSnapshot || tick == context.clock().dueTick()) && contact.write(context.out(), tick)) {
            Protocol.send(this, Delivery.UNRELIABLE, context.out());
        }
    }

    void sendSnapshot() {
        if (isListening()) {
            view.send(context.clock().nowNanos(), preamble, sink);
            pong.sendIfOwed(this);
        }
    }

    /** With the next two, what {@link #sendSnapshot()} does, in steps. */
    void updateView() {
        if (isListening()) {
            view.update();
        }
    }

    /** On any thread, while the world's waits. */
    void writeSnapshot(Lane lane) {
        if (isListening()) {
            view.send(lane, context.clock().nowNanos(), preamble, written);
        }
    }

    void sendWrittenSnapshot() {
        if (!written.passTo(sink)) {
            view.onBackedUp();
        }
        pong.sendIfOwed(this);
    }

    private boolean isListening() {
        return peer != null && player.isConnected();
    }

    void flushEvents(long elapsedNanos) {
        if (player.isConnected() && !events.isHalfFull()) {
            queueNotices();
        }
        pong.sendIfOverdue(this);
        outbox.releaseUntimed();
        if (isListening()) {
            events.flush(this, context.out(), elapsedNanos, view.rttNanos());
        }
    }

    /** Why the session should end now, or null. */
    @Nullable
    LeaveReason leaving() {
        return leaving;
    }

    /** Takes the player out of the match. Returns what is left to tell the client, if anything. */
    @Nullable
    EndedSession finish(LeaveReason reason) {
        if (reason == LeaveReason.KICKED) {
            sayGoodbye(new Goodbye(false, kickReason));
        } else {
            // A client that is leaving waits for its last events to be acknowledged.
            events.flushAll(this, context.out());
            close();
        }
        if (reason != LeaveReason.TIMED_OUT) {
            lastPeer.dismiss();
        }
        view.close();
        if (contact != null) {
            contact.close();
        }
        try {
            context.match().leave(player, reason);
        } catch (GameRuleException e) {
            context.engine().failures().add(e);
        }
        return ended;
    }

    EndedSession shutDown() {
        return sayGoodbye(leaving == LeaveReason.KICKED ? new Goodbye(false, kickReason) : context.options().goodbye);
    }

    private EndedSession sayGoodbye(Goodbye goodbye) {
        outbox.releaseAll();
        Peer connection = peer;
        peer = null;
        ended = new EndedSession(context, this, events, connection, goodbye);
        return ended;
    }

    @Override
    public void send(Record event) {
        try {
            queueNotices();
            outbox.send(event);
        } catch (EventOverflowException e) {
            // A player who is on the way out must not interrupt the game again.
            if (leaving == null && !intake.hasHeardGoodbye()) {
                throw e;
            }
        }
    }

    @Override
    public boolean sendIfSeen(int networkId, Record event) {
        // A silent client's view is stale, and a join hook runs before there is one.
        if (!everHeard || !player.isConnected() || !view.sees(networkId)) {
            return false;
        }
        try {
            send(event);
            return true;
        } catch (EventOverflowException e) {
            kick(TOO_SLOW);
            return false;
        }
    }

    @Override
    public void kick(String reason) {
        end(LeaveReason.KICKED, reason);
    }

    @Override
    public boolean send(Delivery delivery, byte[] message, int length) {
        boolean sent = peer != null && peer.send(delivery, message, length);
        context.counters().bytesSent += sent ? length : 0;
        return sent;
    }

    /** Closes the connection, not the session. */
    @Override
    public void close() {
        if (ended != null) {
            ended.close();
        } else if (peer != null) {
            peer.close();
            peer = null;
        }
    }

    private void end(LeaveReason reason, String words) {
        if (leaving == null) {
            leaving = reason;
            kickReason = words;
        }
    }

    private void onInputs(BitReader in, long arrivalNanos) {
        view.readAcks(in, arrivalNanos);
        events.readBriefAcknowledgement(in);
        if (contact != null) {
            contact.read(in, context.clock().tick());
        }
        MatchSettings settings = context.options().settings;
        double arrivalSeconds = context.clock().secondsAt(arrivalNanos);
        // What the player saw left here a round trip ago, and then waited in a buffer sized for the link.
        double plausibleSeconds = (double) (view.rttNanos() + 4 * view.rttVarianceNanos()) / 1e9
                + 2.0 / settings.snapshotRate()
                + 1.0 / settings.tickRate()
                + Ticks.seconds(context.options().interpolationAllowance);
        inputs.read(
                in,
                context.packet(),
                context.clock().tick(),
                arrivalSeconds,
                (arrivalSeconds - plausibleSeconds) * settings.tickRate());
    }

    private void onControl(int type, BitReader in, long ageNanos) {
        switch (type) {
            case Protocol.EVENTS -> events.read(in, intake);
            case Protocol.PING -> {
                long sentNanos = in.int64();
                in.expectEnd();
                pong.onPing(sentNanos, context.clock().nowNanos() - ageNanos);
            }
            case Protocol.WHY -> {
                if (questionAllowance.allows(context.clock().nowNanos())
                        && context.tool().onRequest(player.id(), in, context.out())) {
                    Protocol.send(this, Delivery.UNRELIABLE, context.out());
                }
            }
            case Protocol.GOODBYE -> intake.onGoodbye(Goodbye.read(in));
            default -> throw new MalformedException("the message's type is unknown");
        }
    }

    /** Brings the client up to date, ahead of any event that counts on it. */
    private void queueNotices() {
        roster.catchUp();
        level.announce();
    }

    private void writePreamble(BitWriter out) {
        inputs.feedback().write(out);
        outbox.onSnapshot(view, out);
    }
}
