package dev.presage.server.internal;

import dev.presage.authority.internal.ServerPlayer;
import dev.presage.connection.internal.Goodbye;
import dev.presage.event.internal.EventChannel;
import dev.presage.event.internal.EventCodec;
import dev.presage.game.GameRuleException;
import dev.presage.transport.internal.RateLimit;
import dev.presage.wire.internal.MalformedException;
import java.util.ArrayDeque;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hands one client's events to the game, at a limited rate, up to the last one before its goodbye. */
final class EventIntake implements EventChannel.Inbox {
    private static final Logger LOG = LoggerFactory.getLogger(EventIntake.class);
    private static final int MAX_EVENTS_PER_SECOND = 200;
    private static final int BURST = 5 * MAX_EVENTS_PER_SECOND;

    /** A longer event counts as several, or one player's chat, passed on, could fill everyone else's queue. */
    private static final double BYTES_PER_EVENT = 40;

    private final ServerContext context;
    private final Supplier<ServerPlayer> player;
    private final EventChannel channel;
    private final SessionLevel level;
    private final RateLimit allowance = new RateLimit(MAX_EVENTS_PER_SECOND, BURST);

    /** A client that has said goodbye cannot send again what is over its allowance, so that waits here. */
    private final ArrayDeque<byte[]> lastEvents = new ArrayDeque<>();

    private int lastBytes;
    private @Nullable Goodbye goodbye;
    private long sinceGoodbyeNanos;

    EventIntake(ServerContext context, EventChannel channel, SessionLevel level, Supplier<ServerPlayer> player) {
        this.context = context;
        this.player = player;
        this.channel = channel;
        this.level = level;
    }

    void onGoodbye(Goodbye words) {
        goodbye = words;
    }

    boolean hasHeardGoodbye() {
        return goodbye != null;
    }

    @Override
    public boolean accept(byte[] event) {
        if (goodbye == null) {
            // A handler may answer, so a client that asks faster than it acknowledges could make the game's send throw.
            return !channel.isHalfFull() && handleIfAllowed(event);
        }
        if (lastEvents.size() == EventChannel.MAX_QUEUED_EVENTS
                || lastBytes + event.length > EventChannel.MAX_QUEUED_BYTES) {
            return false;
        }
        lastBytes += event.length;
        return lastEvents.add(event);
    }

    /** Call once in each frame. Returns whether the client has said goodbye, and has nothing more to be waited for. */
    boolean finish(long waitNanos) {
        if (goodbye == null) {
            return false;
        }
        while (!lastEvents.isEmpty() && handleIfAllowed(lastEvents.element())) {
            lastEvents.remove();
        }
        if (lastEvents.isEmpty() && channel.hasReceivedBefore(goodbye.eventsEnd())) {
            return true;
        }
        sinceGoodbyeNanos += waitNanos;
        if (sinceGoodbyeNanos <= Goodbye.EVENTS_WAIT_NANOS) {
            return false;
        }
        LOG.warn("Dropped the last events of {}, which came too late or too fast after its goodbye.", player.get());
        return true;
    }

    private boolean handleIfAllowed(byte[] event) {
        if (!allowance.allows(
                context.clock().nowNanos(), Math.max(1, Math.min(BURST, event.length / BYTES_PER_EVENT)))) {
            return false;
        }
        try {
            EventCodec.Envelope envelope =
                    context.events().open(event, true, context.engine().tick());
            if (envelope.isNotice()) {
                level.onNotice(event);
            } else if (level.admits(envelope.type())) {
                context.match()
                        .deliver(
                                player.get(),
                                envelope.type(),
                                context.events()
                                        .decode(envelope, context.engine().entities()));
            }
        } catch (MalformedException e) {
            // Sending it again would not mend it, so it is acknowledged like any other.
            context.counters().rejectedPackets++;
        } catch (GameRuleException e) {
            context.engine().failures().add(e);
        }
        return true;
    }
}
