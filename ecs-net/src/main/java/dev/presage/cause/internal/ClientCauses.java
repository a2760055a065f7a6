package dev.presage.cause.internal;

import dev.presage.clientworld.internal.ClientWorld;
import dev.presage.connection.internal.Protocol;
import dev.presage.prediction.Cause;
import dev.presage.prediction.Correction;
import dev.presage.prediction.internal.Diagnosis;
import dev.presage.transport.internal.Connection;
import dev.presage.transport.internal.Delivery;
import dev.presage.transport.internal.Messages;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import dev.presage.wire.internal.MalformedException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** A client's half of diagnostics, for one match: it asks the server about each correction, and waits for the answer. */
public final class ClientCauses implements Diagnosis.Explainer<Cause, Correction>, AutoCloseable {
    /** Beyond this many unanswered corrections, the oldest goes undiagnosed. */
    public static final int MAX_WAITING = 128;

    /** How long a correction waits for its cause, on top of two round trips. */
    private static final long TIMEOUT_NANOS = 1_000_000_000L;

    private static final long RENEWAL_NANOS = 250_000_000L;
    private static final long RESEND_NANOS = 50_000_000L;

    /** Keeps questions from using up the packets that the server allows for inputs. */
    private static final long QUESTION_GAP_NANOS = 10_000_000L;

    private static final int QUESTION_BURST = 10;
    private static final List<Cause> UNKNOWN = List.of(Cause.NOT_DIAGNOSED);

    private static final class OpenQuestion {
        final long baselineTick;
        final long askedNanos;
        final Function<List<Cause>, Correction> whenKnown;
        byte[] message = new byte[0];
        long nextSendNanos;

        @Nullable
        List<Cause> causes;

        OpenQuestion(long baselineTick, long askedNanos, Function<List<Cause>, Correction> whenKnown) {
            this.baselineTick = baselineTick;
            this.askedNanos = askedNanos;
            this.whenKnown = whenKnown;
        }
    }

    private final ClientWorld client;
    private final int playerId;
    private final ClientTrace trace;
    private final @Nullable Supplier<ServerCauses> nearbyServer;
    private final List<OpenQuestion> waiting = new ArrayList<>();
    private final CorrectionLog log = new CorrectionLog(LoggerFactory.getLogger(Correction.class));
    private long nowNanos;
    private long nextRenewalNanos;
    private long questionsFreeNanos;

    /** @param nearbyServer a server on this thread, which is then asked at once and not over the connection */
    public ClientCauses(ClientWorld client, int playerId, @Nullable Supplier<ServerCauses> nearbyServer) {
        this.client = client;
        this.playerId = playerId;
        this.nearbyServer = nearbyServer;
        trace = new ClientTrace(client, playerId);
        client.engine().loop().observe(trace);
        client.rollback().observers.add(trace);
        client.diagnosis().explainer = this;
    }

    public boolean usesConnection() {
        return nearbyServer == null;
    }

    @Override
    public void explain(long agreedTick, long baselineTick, Function<List<Cause>, Correction> whenKnown) {
        OpenQuestion open = new OpenQuestion(baselineTick, nowNanos, whenKnown);
        waiting.add(open);
        Question question = trace.ask(agreedTick, baselineTick);
        if (agreedTick == baselineTick) {
            // Nothing has come but other players' inputs.
            open.causes = List.of(new Cause(Cause.Kind.OTHER_PLAYER, ""));
        } else if (question == null) {
            open.causes = UNKNOWN;
        } else {
            open.message = question.toMessage();
            if (nearbyServer != null) {
                askDirectly(nearbyServer.get(), open.message);
            }
        }
        tell(Long.MIN_VALUE);
    }

    /** Reads what follows the type of a {@link Protocol#BECAUSE}, or throws {@link MalformedException}. */
    public void onAnswer(BitReader in) {
        Answer answer = Answer.read(in);
        for (OpenQuestion open : waiting) {
            if (open.baselineTick == answer.baselineTick() && open.causes == null) {
                open.causes = answer.causes();
            }
        }
    }

    /** Tells the listeners what is known, and sends what is due. Call once in each frame. */
    public void update(Connection connection, BitWriter out, long frameNanos, long rttNanos) {
        nowNanos = frameNanos;
        tell(nowNanos - TIMEOUT_NANOS - 2 * rttNanos);
        if (nearbyServer != null) {
            nearbyServer.get().trace(playerId);
        } else {
            send(connection, out, rttNanos);
        }
    }

    /** Stops tracing, and reports the corrections that still wait. */
    @Override
    public void close() {
        client.engine().loop().stopObserving(trace);
        client.rollback().observers.remove(trace);
        client.diagnosis().explainer = null;
        tell(Long.MAX_VALUE);
    }

    private void send(Connection connection, BitWriter out, long rttNanos) {
        if (nowNanos >= nextRenewalNanos) {
            nextRenewalNanos = nowNanos + RENEWAL_NANOS;
            Protocol.start(out, Protocol.WHY).flag(false);
            Protocol.send(connection, Delivery.UNRELIABLE, out);
        }
        questionsFreeNanos = Math.max(questionsFreeNanos, nowNanos - QUESTION_BURST * QUESTION_GAP_NANOS);
        for (int i = 0; i < waiting.size() && questionsFreeNanos < nowNanos; i++) {
            OpenQuestion open = waiting.get(i);
            if (open.causes == null && nowNanos >= open.nextSendNanos) {
                open.nextSendNanos = nowNanos + rttNanos + RESEND_NANOS;
                questionsFreeNanos += QUESTION_GAP_NANOS;
                connection.send(Delivery.UNRELIABLE, open.message, open.message.length);
            }
        }
    }

    private void askDirectly(ServerCauses server, byte[] message) {
        BitReader in = new BitReader().wrap(message, message.length);
        BitWriter out = new BitWriter(Messages.MAX_PAYLOAD_BYTES);
        in.bits(8);
        try {
            server.onRequest(playerId, in, out);
            in.wrap(out.array(), out.byteCount()).bits(8);
            onAnswer(in);
        } catch (MalformedException e) {
            // The server's build of the game has other systems.
            waiting.get(waiting.size() - 1).causes = UNKNOWN;
        }
    }

    /** Reports corrections in order, and gives up on those asked about before the given time. */
    private void tell(long oldestNanos) {
        while (!waiting.isEmpty()) {
            OpenQuestion first = waiting.get(0);
            if (first.causes == null && first.askedNanos >= oldestNanos && waiting.size() <= MAX_WAITING) {
                return;
            }
            waiting.remove(0);
            Correction correction = first.whenKnown.apply(first.causes == null ? UNKNOWN : first.causes);
            if (usesConnection()) {
                log.log(correction, nowNanos);
            }
        }
    }
}
