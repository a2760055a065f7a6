package dev.presage.contact.internal;

import dev.presage.connection.internal.Protocol;
import dev.presage.game.MatchSettings;
import dev.presage.game.internal.Ticks;
import dev.presage.input.internal.InputPacket;
import dev.presage.prediction.internal.ForwardedInputs;
import dev.presage.schema.internal.InputLayout;
import dev.presage.transport.internal.Messages;
import dev.presage.wire.internal.BitWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.agrona.collections.Long2LongHashMap;

/**
 * On the server: writes for one client the inputs of the players whom it predicts. Each message covers the last few
 * ticks and those to come, so it needs no acknowledgement and any one makes up for those lost before it.
 */
public final class InputForwarder {
    static final int TICK_BITS = 16;
    static final int PRESS_NUMBER_ORDER = 16;

    private static final Duration BEHIND = Duration.ofMillis(100);
    private static final int CAPACITY_BITS = (Messages.MAX_PAYLOAD_BYTES - 4) * Byte.SIZE;

    private final InputLayout layout;
    private final MatchSettings settings;
    private final int behindTicks;
    private final List<InputFeed> feeds = new ArrayList<>();

    /** By player: the tick since which this client has predicted them, before which it is told nothing. */
    private Long2LongHashMap since = new Long2LongHashMap(Long.MAX_VALUE);

    private Long2LongHashMap formerSince = new Long2LongHashMap(Long.MAX_VALUE);

    public InputForwarder(InputLayout layout, MatchSettings settings) {
        this.layout = layout;
        this.settings = settings;
        behindTicks = Ticks.in(BEHIND, settings) + (int) Ticks.ofSnapshot(1, settings);
    }

    /** Forgets whom the client predicts. Follow it with {@link #add} for each that it does now. */
    public void clear() {
        Long2LongHashMap spare = formerSince;
        formerSince = since;
        since = spare;
        since.clear();
        feeds.clear();
    }

    public void add(InputFeed feed, long tick) {
        if (feeds.size() < ForwardedInputs.MAX_PLAYERS / 2) {
            feeds.add(feed);
            since.put(feed.player.id(), Math.min(tick, formerSince.get(feed.player.id())));
        }
    }

    /** Writes the message that follows a tick, or returns false if none is due. */
    public boolean write(BitWriter out, long tick, boolean wantsSightings) {
        boolean due = Ticks.isSnapshot(tick, settings) && (wantsSightings || !feeds.isEmpty());
        for (int i = 0; i < feeds.size(); i++) {
            due |= feeds.get(i).hasNews();
        }
        if (!due) {
            return false;
        }
        Protocol.start(out, Protocol.FORWARDED).bits(tick, TICK_BITS);
        out.flag(wantsSightings);
        for (int i = 0; i < feeds.size(); i++) {
            // Each has an even share of what is left, so one who keeps changing every field crowds nobody out.
            write(out, feeds.get(i), tick, (CAPACITY_BITS - out.bitCount()) / (feeds.size() - i));
        }
        out.flag(false);
        return true;
    }

    private void write(BitWriter out, InputFeed feed, long tick, int roomBits) {
        int start = out.bitCount();
        long from = Math.max(Math.max(tick - behindTicks, feed.ring.oldestTick()), since.get(feed.player.id()));
        long through = feed.ring.newestTick();
        while (from <= through) {
            out.flag(true);
            out.unsigned(feed.player.id(), 3);
            out.signed(tick - from, 3);
            out.unsigned(through - from, 3);
            for (long each = from; each <= through; each++) {
                InputPacket.writeHeld(out, layout, feed.ring, each, each == from);
                out.flag(feed.ring.pressMask(each) != 0);
                if (feed.ring.pressMask(each) != 0) {
                    out.bits(feed.ring.pressMask(each), layout.pressed().words());
                    out.unsigned(feed.ring.pressNumber(each), PRESS_NUMBER_ORDER);
                }
            }
            if (out.bitCount() - start <= roomBits) {
                return;
            }
            out.truncate(start);
            if (from < tick) {
                from = (from + tick + 1) / 2;
            } else {
                through = Math.floorDiv(from + through - 1, 2);
            }
        }
    }
}
