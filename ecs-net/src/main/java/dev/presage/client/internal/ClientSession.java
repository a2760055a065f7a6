package dev.presage.client.internal;

import dev.presage.clientworld.internal.ClientWorld;
import dev.presage.connection.internal.Protocol;
import dev.presage.connection.internal.Secret;
import dev.presage.connection.internal.Welcome;
import dev.presage.contact.internal.ClientContact;
import dev.presage.event.internal.EventChannel;
import dev.presage.input.internal.ClockSync;
import dev.presage.input.internal.InputOutbox;
import dev.presage.prediction.internal.InputRing;
import dev.presage.replication.decoding.internal.SnapshotDecoder;
import dev.presage.timeline.internal.Clocks;
import dev.presage.transport.internal.Connection;
import dev.presage.transport.internal.Delivery;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import dev.presage.wire.internal.MalformedException;
import org.jspecify.annotations.Nullable;

/** One stay in one match, over however many connections it takes. */
public final class ClientSession {
    private static final long PING_NANOS = 250_000_000L;
    private static final double MAX_RTT_SECONDS = 10;

    public final Secret secret;
    public final int playerId;
    private final ClientWorld client;
    private final ClientCounters counters;
    private final ClientEvents events;
    private final EventChannel.Inbox eventInbox;
    private final Clocks clocks;
    private final InputRing pending;
    private final int tickRate;
    private final SnapshotDecoder decoder;
    private final InputOutbox outbox;
    private final @Nullable ClientContact contact;
    private final ClockSync sync = new ClockSync();
    private final SnapshotIntake intake;
    private final long earlierLateInputs;
    private final long earlierDroppedPresses;

    private long nextPingNanos;

    public ClientSession(
            Welcome welcome, ClientWorld client, ClientCounters counters, ClientEvents events, boolean ignoresRemote) {
        this.client = client;
        this.counters = counters;
        this.events = events;
        eventInbox = events::accept;
        secret = welcome.session();
        playerId = welcome.playerId();
        clocks = client.clocks();
        tickRate = welcome.settings().tickRate();
        long tick = tickOf(welcome);
        events.level.join(welcome, tick);
        events.channel.startAt(welcome.joinTick());
        pending = client.sampler().ring();
        decoder = new SnapshotDecoder(client.engine().rows().blobs(), welcome.settings(), tick, welcome.joinTick());
        if (ignoresRemote) {
            decoder.ignoreOnlookerStates();
        }
        contact = client.engine().game().contact().rule() == null ? null : new ClientContact(client);
        outbox = new InputOutbox(client.engine().game().input(), pending, welcome.settings());
        events.follow(decoder, ignoresRemote);
        intake = new SnapshotIntake(client, counters, outbox, sync, events);
        sync.restart(transitOf(welcome), clocks.nowSeconds());
        earlierLateInputs = counters.lateInputs;
        earlierDroppedPresses = counters.droppedPresses;
        counters.restartLoss();
    }

    public void resume(Welcome welcome) {
        decoder.expectTickNear(tickOf(welcome));
        events.channel.resendAll();
        if (sync.isFarFrom(transitOf(welcome))) {
            sync.restart(transitOf(welcome), clocks.nowSeconds());
        }
        nextPingNanos = 0;
    }

    /** Throws {@link MalformedException} for a bad message. */
    public void onMessage(int type, BitReader in, double arrivalSeconds) {
        if (type < Protocol.FIRST_CONTROL) {
            intake.setArrival(arrivalSeconds);
            decoder.decode(in, intake);
            counters.onDatagrams(decoder.datagramsExpected(), decoder.datagramsReceived());
            return;
        }
        in.bits(8);
        switch (type) {
            case Protocol.EVENTS -> events.channel.read(in, eventInbox);
            case Protocol.FORWARDED -> {
                if (contact == null) {
                    throw new MalformedException("inputs are forwarded in a game without contact");
                }
                contact.read(in);
            }
            case Protocol.PONG -> onPong(in, arrivalSeconds);
            case Protocol.WELCOME -> {
                // The answer to a repeated hello.
            }
            default -> throw new MalformedException("the message's type is unknown");
        }
    }

    /** Moves the input clock on, after this frame's snapshots, and returns whether it has locked. */
    public boolean steer(double elapsedSeconds) {
        events.deliverIfLevelChanges();
        if (!clocks.isRunning()) {
            return false;
        }
        double snapshotLead = (double) clocks.newestSnapshotTick() / tickRate - clocks.newestSnapshotSeconds();
        if (snapshotLead > sync.leadSeconds()) {
            // The server has overtaken us, so we have no inputs left to send and it has none to measure.
            sync.restart(snapshotLead + counters.rttSeconds, clocks.nowSeconds());
        }
        double lead = sync.advance(
                clocks.nowSeconds(), elapsedSeconds, snapshotLead, (double) clocks.inputDelayTicks() / tickRate);
        double wanted = (clocks.nowSeconds() + lead) * tickRate - 1;
        // An input never changes once sent, so falling back means waiting.
        double tick = Math.max(wanted, Math.min(clocks.inputTick(), (double) pending.newestTick()));
        double lateThrough = (clocks.nowSeconds() + sync.leastTransitSeconds()) * tickRate;
        clocks.steerInput(tick, Math.min(lateThrough, Math.ceil(tick) - 1), sync.isLocked());
        client.input().setOpen(sync.isLocked());
        return sync.isLocked();
    }

    public void send(Connection connection, BitWriter out, long nowNanos, long waitNanos) {
        if (contact != null) {
            contact.noteScreen();
        }
        if (clocks.isRunning() && outbox.isPacketDue(clocks.nowSeconds(), decoder.hasNewAcks())) {
            decoder.writeAcks(out.clear());
            events.channel.writeBriefAcknowledgement(out);
            if (contact != null) {
                contact.write(out);
            }
            outbox.write(out, clocks.nowSeconds(), sync.isLocked(), clocks.renderTick());
            Protocol.send(connection, Delivery.UNRELIABLE, out);
        }
        if (nowNanos >= nextPingNanos) {
            nextPingNanos = nowNanos + PING_NANOS;
            Protocol.start(out, Protocol.PING).int64(nowNanos);
            Protocol.send(connection, Delivery.UNRELIABLE, out);
        }
        events.level.report();
        events.channel.flush(connection, out, waitNanos, counters.rttNanos());
    }

    private void onPong(BitReader in, double arrivalSeconds) {
        double rttSeconds = arrivalSeconds - in.int64() / 1e9;
        long late = in.unsigned(2);
        long dropped = in.unsigned(0);
        in.expectEnd();
        counters.onRoundTrip(Math.max(0, Math.min(MAX_RTT_SECONDS, rttSeconds)));
        counters.lateInputs = Math.max(counters.lateInputs, earlierLateInputs + late);
        counters.droppedPresses = Math.max(counters.droppedPresses, earlierDroppedPresses + dropped);
    }

    private static long tickOf(Welcome welcome) {
        return Math.max(
                welcome.joinTick(),
                (long) (welcome.arrivalSeconds() * welcome.settings().tickRate()) - 1);
    }

    private static double transitOf(Welcome welcome) {
        return welcome.arrivalSeconds() - welcome.echoNanos() / 1e9;
    }
}
