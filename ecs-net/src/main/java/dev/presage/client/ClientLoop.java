package dev.presage.client;

import dev.presage.client.internal.ClientCounters;
import dev.presage.client.internal.ClientEvents;
import dev.presage.client.internal.ClientOptions;
import dev.presage.client.internal.ClientSession;
import dev.presage.client.internal.Connector;
import dev.presage.clientworld.internal.ClientFrame;
import dev.presage.clientworld.internal.ClientWorld;
import dev.presage.connection.internal.ClientTool;
import dev.presage.connection.internal.Goodbye;
import dev.presage.connection.internal.Hello;
import dev.presage.connection.internal.Manifest;
import dev.presage.connection.internal.Protocol;
import dev.presage.connection.internal.Secret;
import dev.presage.connection.internal.Welcome;
import dev.presage.event.internal.EventCodec;
import dev.presage.game.internal.Service;
import dev.presage.transport.internal.ClientConnection;
import dev.presage.transport.internal.ClientTransport;
import dev.presage.transport.internal.Connection;
import dev.presage.transport.internal.Delivery;
import dev.presage.transport.internal.Messages;
import dev.presage.transport.internal.Receiver;
import dev.presage.transport.internal.RoomCode;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import dev.presage.wire.internal.MalformedException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** A client's life: it joins, keeps its session through outages, and leaves. */
final class ClientLoop extends Service implements ClientFrame.Network, Connection {
    private static final Logger LOG = LoggerFactory.getLogger(ClientLoop.class);

    /** How long a server that said it was shutting down is given to come back. */
    private static final long RESTART_NANOS = 15_000_000_000L;

    /** How long after a goodbye the render time runs on towards the timed events that came before it. */
    private static final long LAST_EVENTS_NANOS = 500_000_000L;

    /** A refusal is not authenticated, so one alone does not end a session. */
    private static final int REFUSALS_TO_END_A_SESSION = 3;

    private static final long NO_DEADLINE = Long.MAX_VALUE;

    /** A world whose delta is never set would otherwise wait for ever, and say nothing. */
    private static final int MAX_TIMELESS_FRAMES = 1000;

    final ClientOptions options;
    final ClientWorld client;
    final ClientCounters counters;
    final ClientEvents events;
    final List<Consumer<ConnectionState>> stateListeners = new ArrayList<>();

    private final Manifest manifest;
    private final byte[] joinRequest;
    private final ClientTool tool;
    private final BitReader in = new BitReader();
    private final BitWriter out = new BitWriter(Messages.MAX_PAYLOAD_BYTES);
    private final Receiver receiver = this::onMessage;

    private @Nullable Connector connector;
    private @Nullable ClientConnection connection;
    private @Nullable ClientSession session;
    private @Nullable Welcome welcome;
    private @Nullable Goodbye goodbye;
    private @Nullable String refusal;
    private int refusals;
    private Secret attempt = Secret.generate();
    private ConnectionState state = ConnectionState.CONNECTING;
    private String status = "";

    /** The room that the server last put us in, where a reconnect looks for the session. */
    private String room = RoomCode.NONE;

    private long nowNanos;
    private long waitNanos;
    private long silentNanos;
    private long giveUpNanos;
    private long sinceGoodbyeNanos;

    ClientLoop(ClientOptions options, ClientWorld client, ClientCounters counters, ClientTool tool) {
        this.options = options;
        this.client = client;
        this.counters = counters;
        this.tool = tool;
        EventCodec codec = new EventCodec(client.engine().game());
        events = new ClientEvents(codec, client, counters);
        manifest = new Manifest(client.engine().game(), codec.describe());
        joinRequest = events.encodeJoinRequest(options.joinRequest);
        giveUpNanos = options.joinTimeout.toNanos();
    }

    @Override
    public void open() {
        connector = new Connector(options.openTransport(), this::hello, this::onAnswer);
        status = "Connecting to " + transport().serverAddress() + ".";
    }

    ConnectionState state() {
        return state;
    }

    String status() {
        return status;
    }

    boolean hasServerShutDown() {
        return session != null && giveUpNanos != NO_DEADLINE;
    }

    String room() {
        return room;
    }

    int playerId() {
        return session == null ? 0 : session.playerId;
    }

    ClientTransport transport() {
        return connector().transport;
    }

    private Connector connector() {
        if (connector == null) {
            throw new IllegalStateException("The client starts once its world is built. Ask again after that.");
        }
        return connector;
    }

    boolean hasEnded() {
        return state == ConnectionState.CLOSED || state == ConnectionState.FAILED;
    }

    @Override
    public void receive() {
        long elapsedNanos = Protocol.nanos(world.delta);
        nowNanos += elapsedNanos;
        client.clocks().setNow(nowNanos / 1e9);
        counters.onFrame(elapsedNanos / 1e9, transport().wireBytes());
        if (counters.frames > MAX_TIMELESS_FRAMES && nowNanos == 0) {
            throw new IllegalStateException(
                    "No time passes in this world. Call world.setDelta(seconds) before each world.process().");
        }
        if (hasEnded()) {
            return;
        }
        waitNanos = Math.min(elapsedNanos, Protocol.MAX_WAIT_STEP_NANOS);
        if (elapsedNanos > 4 * Protocol.MAX_WAIT_STEP_NANOS && state == ConnectionState.CONNECTED) {
            LOG.warn("A frame took {} ms. Catching up with the server.", elapsedNanos / 1_000_000);
        }
        silentNanos += waitNanos;
        if (connection != null) {
            connection.poll(nowNanos, receiver);
        }
        sinceGoodbyeNanos = goodbye == null ? 0 : sinceGoodbyeNanos + waitNanos;
        if (goodbye != null && hasLastEvents(goodbye)) {
            onGoodbye(goodbye);
        } else if (connection == null || silentNanos >= Protocol.SILENCE_NANOS) {
            dial();
        } else {
            connector().hangUp();
        }
        if (session != null && !hasEnded()) {
            boolean locked = session.steer(elapsedNanos / 1e9) && events.level.isAdmitted();
            if (connection != null && silentNanos < Protocol.SILENCE_NANOS) {

                enter(
                        locked ? ConnectionState.CONNECTED : ConnectionState.CONNECTING,
                        locked ? "Connected to " : "Joining the match at ");
            }
        }
    }

    @Override
    public void send() {
        if (session != null && connection != null && !hasEnded()) {
            session.send(this, out, nowNanos, waitNanos);
        }
        if (session != null && !hasEnded()) {
            tool.update(session.playerId, this, out, nowNanos, counters.rttNanos());
        }
    }

    @Override
    public boolean send(Delivery delivery, byte[] message, int length) {
        boolean sent = connection != null && connection.send(delivery, message, length);
        counters.bytesSent += sent ? length : 0;
        return sent;
    }

    @Override
    public void deliverEvents() {
        events.deliver();
        endIfLevelFailed();
    }

    private void endIfLevelFailed() {
        String failure = events.level.failure();
        if (failure != null && !hasEnded()) {
            if (connection != null) {
                sayGoodbye(connection);
            }
            end(ConnectionState.FAILED, failure);
        }
    }

    @Override
    protected void dispose() {
        if (connector != null) {
            leave();
        }
    }

    /** Says goodbye, and closes the transport. */
    void leave() {
        if (hasEnded()) {
            return;
        }
        if (connection != null) {
            sayGoodbye(connection);
        }
        end(ConnectionState.CLOSED, "Left the match.");
        client.engine().failures().rethrow();
    }

    private void sayGoodbye(ClientConnection open) {
        // The goodbye goes first: from then on the server keeps what it would have turned down for coming too fast.
        Protocol.sendGoodbye(this, new Goodbye(false, "", (int) events.channel.end()));
        events.channel.resendAll();
        events.channel.flushAll(this, out);
        if (!options.virtualTime && events.channel.queued() > 0 && state != ConnectionState.RECONNECTING) {
            Goodbye.blockUntil(waitedNanos -> {
                open.poll(nowNanos, receiver);
                events.channel.flush(this, out, waitedNanos, counters.rttNanos());
                return events.channel.queued() == 0 || goodbye != null;
            });
        }
    }

    private void dial() {
        if (session != null && giveUpNanos == NO_DEADLINE) {
            enter(ConnectionState.RECONNECTING, "The server is silent. Reconnecting to ");
        }
        if (hasEnded()) {
            // A listener has left.
            return;
        }
        connector().dial(nowNanos, waitNanos, counters.rttNanos());
        if (welcome != null) {
            onWelcome(welcome);
        } else if (refusal != null && (session == null || refusals >= REFUSALS_TO_END_A_SESSION)) {
            end(ConnectionState.FAILED, "The server refused this client. " + refusal);
        } else if (silentNanos > giveUpNanos && session == null) {
            end(ConnectionState.FAILED, Connector.noAnswer(transport(), options.joinTimeout));
        } else if (silentNanos > giveUpNanos) {
            end(ConnectionState.CLOSED, "The server has shut down.");
        }
    }

    private BitWriter hello() {
        return new Hello(
                        manifest.fingerprint(),
                        nowNanos,
                        attempt,
                        session == null ? Secret.NONE : session.secret,
                        room.isEmpty() ? options.room : room,
                        options.name,
                        events.level.hasLoader(),
                        joinRequest)
                .write(out);
    }

    private void onAnswer(Delivery delivery, byte[] message, int length, long ageNanos) {
        try {
            int type = in.wrap(message, length).bits(8);
            if (Messages.isRefusal(message, length)) {
                refusal = Connector.reasonOf(message, length);
                refusals++;
            } else if (type == Protocol.DESCRIBE) {
                connector().send(manifest.answer(in, out));
            } else if (type == Protocol.WELCOME) {
                Welcome answer = checked(Welcome.read(in), nowNanos - ageNanos);
                if (welcome == null && session != null && !session.secret.equals(answer.session())) {
                    // Any goodbye was the old session's.
                    goodbye = null;
                }
                welcome = answer;
            } else if (type == Protocol.GOODBYE && welcome != null) {
                goodbye = Goodbye.read(in);
            }
        } catch (MalformedException e) {
            counters.rejectedPackets++;
        }
    }

    private Welcome checked(Welcome answer, long arrivalNanos) {
        if (answer.echoNanos() < 0 || answer.echoNanos() > nowNanos) {
            throw new MalformedException("the welcome answers no hello of ours");
        }
        counters.onRoundTrip((double) Math.max(0, arrivalNanos - answer.echoNanos()) / 1e9);
        return answer;
    }

    private void onWelcome(Welcome answer) {
        welcome = null;
        room = answer.room();
        refusal = null;
        refusals = 0;
        silentNanos = 0;
        giveUpNanos = NO_DEADLINE;
        attempt = Secret.generate();
        close();
        connection = connector().take();
        if (session != null) {
            counters.reconnects++;
            if (session.secret.equals(answer.session())) {
                session.resume(answer);
                return;
            }
            events.stopWaiting();
            events.deliver();
            if (hasEnded()) {
                return;
            }
            LOG.warn(
                    "The server no longer has our session, so we join afresh. {} unacknowledged events are dropped.",
                    events.channel.clear());
        }
        tool.stop();
        session = new ClientSession(answer, client, counters, events, options.ignoresRemoteEntities);
        endIfLevelFailed();
    }

    private void onMessage(Delivery delivery, byte[] message, int length, long ageNanos) {
        counters.bytesReceived += length;
        try {
            int type = Protocol.typeOf(message, length);
            in.wrap(message, length);
            if (type == Protocol.GOODBYE) {
                in.bits(8);
                goodbye = Goodbye.read(in);
            } else if (type == Protocol.BECAUSE) {
                in.bits(8);
                tool.onAnswer(in);
            } else if (session != null) {
                session.onMessage(type, in, (double) (nowNanos - ageNanos) / 1e9);
            }
            silentNanos = 0;
        } catch (MalformedException e) {
            counters.rejectedPackets++;
        }
    }

    private boolean hasLastEvents(Goodbye words) {
        return sinceGoodbyeNanos > Goodbye.EVENTS_WAIT_NANOS
                || (events.channel.hasReceivedBefore(words.eventsEnd())
                        && (!events.isHoldingAny() || sinceGoodbyeNanos > LAST_EVENTS_NANOS));
    }

    private void onGoodbye(Goodbye words) {
        goodbye = null;
        // The server holds on to the connection until it hears this.
        Protocol.sendGoodbye(this, new Goodbye(false, "", (int) events.channel.end()));
        events.stopWaiting();
        events.deliver();
        if (hasEnded()) {
            return;
        }
        if (!words.mayReturn()) {
            end(ConnectionState.FAILED, "The server removed this player. " + words.reason());
            return;
        }
        close();
        giveUpNanos = RESTART_NANOS;
        enter(ConnectionState.RECONNECTING, "The server has shut down. Waiting for it to come back at ");
    }

    private void end(ConnectionState last, String why) {
        events.stopWaiting();
        connector().hangUp();
        close();
        transport().close();
        announce(last, why);
        tool.stop();
    }

    /** Closes the connection, not the session. */
    @Override
    public void close() {
        if (connection != null) {
            connection.close();
            connection = null;
        }
    }

    /** @param words a sentence that the server's address completes */
    private void enter(ConnectionState next, String words) {
        if (state != next) {
            announce(next, words + transport().serverAddress() + (room.isEmpty() ? "." : ", in room " + room + "."));
        }
    }

    private void announce(ConnectionState next, String words) {
        state = next;
        status = words;
        LOG.atLevel(next == ConnectionState.FAILED || next == ConnectionState.RECONNECTING ? Level.WARN : Level.INFO)
                .log("{}", words);
        // Once a listener has changed the state again, the rest have heard the newer one and must not end on this.
        for (int i = 0; i < stateListeners.size() && state == next; i++) {
            client.engine().failures().call(stateListeners.get(i), next);
        }
    }
}
