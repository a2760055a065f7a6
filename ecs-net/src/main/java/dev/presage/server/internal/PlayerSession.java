package dev.presage.server.internal;

import dev.presage.authority.internal.PlayerLink;
import dev.presage.authority.internal.ServerPlayer;
import dev.presage.authority.internal.TickInput;
import dev.presage.connection.internal.Goodbye;
import dev.presage.connection.internal.Hello;
import dev.presage.connection.internal.PlainText;
import dev.presage.connection.internal.Protocol;
import dev.presage.connection.internal.Secret;
import dev.presage.event.internal.EventChannel;
import dev.presage.event.internal.EventCodec;
import dev.presage.game.EventOverflowException;
import dev.presage.game.LeaveReason;
import dev.presage.game.MatchSettings;
import dev.presage.game.internal.Ticks;
import dev.presage.input.internal.InputInbox;
import dev.presage.replication.encoding.internal.DatagramSink;
import dev.presage.replication.internal.ClientView;
import dev.presage.transport.internal.Connection;
import dev.presage.transport.internal.Delivery;
import dev.presage.transport.internal.Peer;
import dev.presage.transport.internal.RateLimit;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import dev.presage.wire.internal.MalformedException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One player's stay on the server. It outlives any one connection, so that a client can resume where it was. */
public final class PlayerSession implements PlayerLink, Connection {
    static final int MAX_PACKETS_PER_SECOND = 600;
    static final int MAX_EVENTS_PER_SECOND = 200;
    static final int MAX_QUESTIONS_PER_SECOND = 120;

    private static final Logger LOG = LoggerFactory.getLogger(PlayerSession.class);
    private static final int BURST_SECONDS = 5;

    /** A longer event counts as several, or one player's chat, passed on, could fill everyone else's queue. */
    private static final double BYTES_PER_EVENT = 40;

    /** After this much silence a client must say hello again, which also sets its clocks afresh. */
    private static final long DETACH_NANOS = 10_000_000_000L;

    final Secret secret = Secret.generate();
    final Secret attempt;
    final long joinTick;
    private final ServerContext context;
    private final InputInbox inputs;
    private final EventChannel events = new EventChannel();
    private final RateLimit packetAllowance =
            new RateLimit(MAX_PACKETS_PER_SECOND, BURST_SECONDS * MAX_PACKETS_PER_SECOND);
    private final RateLimit eventAllowance =
            new RateLimit(MAX_EVENTS_PER_SECOND, BURST_SECONDS * MAX_EVENTS_PER_SECOND);
    private final RateLimit questionAllowance = new RateLimit(MAX_QUESTIONS_PER_SECOND, MAX_QUESTIONS_PER_SECOND);
    private final EventChannel.Inbox eventInbox = this::onEvent;
    private final Consumer<BitWriter> preamble = this::writeFeedback;
    private final DatagramSink sink = (bytes, length) -> send(Delivery.UNRELIABLE, bytes, length);
    private final ServerPlayer player;
    private final ClientView view;
    private @Nullable Peer peer;

    /** Outlasts the connection, since a silent player can be kicked too. */
    private Peer lastPeer;

    private long silentNanos;
    private boolean everHeard;
    private @Nullable LeaveReason leaving;
    private String kickReason = "";

    PlayerSession(ServerContext context, Hello hello, Peer peer) {
        this.context = context;
        this.peer = peer;
        lastPeer = peer;
        attempt = hello.attempt();
        joinTick = context.clock().tick();
        inputs = new InputInbox(context.engine().game().input(), context.options().settings, joinTick);
        events.startAt(joinTick);
        String verified = peer.verifiedPlayer();
        player = context.match().join(verified == null ? hello.name() : PlainText.name(verified), verified, this);
        view = context.replicator().open(player, joinTick);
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

    boolean isOn(Peer connection) {
        return peer == connection;
    }

    /** Moves to a connection on which the client has proved itself. */
    void attach(Peer connection) {
        close();
        peer = connection;
        lastPeer = connection;
        events.resendAll();
        LOG.info("Resumed {} from {}.", player, connection.address());
    }

    /** Throws {@link MalformedException} for a bad message. */
    void onMessage(int type, BitReader in, long ageNanos) {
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
        if (silentNanos > DETACH_NANOS) {
            close();
        }
        if (silentNanos > (everHeard ? context.options().gracePeriod.toNanos() : DETACH_NANOS)) {
            end(LeaveReason.TIMED_OUT, "");
        }
    }

    TickInput chooseInput(long tick) {
        long late = inputs.lateInputs();
        long dropped = inputs.droppedPresses();
        TickInput choice = inputs.choose(tick);
        double oldest = (double) tick
                - Ticks.seconds(context.options().maxRewind)
                        * context.options().settings.tickRate();
        choice.viewTick = Math.max(oldest, Math.min((double) tick - 1, choice.viewTick));

        context.counters().lateInputs += inputs.lateInputs() - late;
        context.counters().droppedPresses += inputs.droppedPresses() - dropped;
        if (dropped == 0 && inputs.droppedPresses() > 0) {
            LOG.warn("Dropped a press by {} that was over a second late. Further ones are only counted.", player);
        }
        return choice;
    }

    void sendSnapshot() {
        if (peer != null && player.isConnected()) {
            view.send(context.clock().nowNanos(), preamble, sink);
        }
    }

    void flushEvents(long elapsedNanos) {
        if (peer != null && player.isConnected()) {
            events.flush(this, context.out(), elapsedNanos, view.rttNanos());
        }
    }

    /** Why the session should end now, or null. */
    @Nullable
    LeaveReason leaving() {
        return leaving;
    }

    void finish(LeaveReason reason) {
        if (reason == LeaveReason.KICKED) {
            sayGoodbye(new Goodbye(false, kickReason));
        }
        close();
        if (reason != LeaveReason.TIMED_OUT) {
            lastPeer.dismiss();
        }
        view.close();
        context.match().leave(player, reason);
    }

    void sayGoodbye(Goodbye goodbye) {
        flushEvents(0);
        Protocol.sendGoodbye(this, goodbye);
    }

    @Override
    public void send(Record event) {
        events.enqueue(context.events()
                .encode(event, false, context.engine().tick(), context.engine().entities()));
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
        if (peer != null) {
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
            case Protocol.EVENTS -> events.read(in, eventInbox);
            case Protocol.PING -> {
                long sentNanos = in.int64();
                in.expectEnd();
                BitWriter out = Protocol.start(context.out(), Protocol.PONG);
                out.int64(sentNanos + ageNanos);
                out.unsigned(inputs.lateInputs(), 2);
                out.unsigned(inputs.droppedPresses(), 0);
                Protocol.send(this, Delivery.UNRELIABLE, out);
            }
            case Protocol.WHY -> {
                if (questionAllowance.allows(context.clock().nowNanos())
                        && context.tool().onRequest(player.id(), in, context.out())) {
                    Protocol.send(this, Delivery.UNRELIABLE, context.out());
                }
            }
            case Protocol.GOODBYE -> {
                Goodbye.read(in);
                end(LeaveReason.QUIT, "");
            }
            default -> throw new MalformedException("the message's type is unknown");
        }
    }

    private boolean onEvent(byte[] event) {
        // A handler may answer, so a client that asks faster than it acknowledges could make the game's send throw.
        if (events.isHalfFull()
                || !eventAllowance.allows(context.clock().nowNanos(), Math.max(1, event.length / BYTES_PER_EVENT))) {
            return false;
        }
        try {
            EventCodec.Envelope envelope =
                    context.events().open(event, true, context.engine().tick());
            context.match()
                    .deliver(
                            player,
                            envelope.type(),
                            context.events().decode(envelope, context.engine().entities()));
        } catch (MalformedException e) {
            // Sending it again would not mend it, so it is acknowledged like any other.
            context.counters().rejectedPackets++;
        }
        return true;
    }

    private void writeFeedback(BitWriter out) {
        inputs.feedback().write(out);
    }
}
