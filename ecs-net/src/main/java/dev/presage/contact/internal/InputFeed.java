package dev.presage.contact.internal;

import dev.presage.authority.internal.ServerPlayer;
import dev.presage.authority.internal.TickInput;
import dev.presage.game.MatchSettings;
import dev.presage.game.internal.Ticks;
import dev.presage.input.internal.InputInbox;
import dev.presage.prediction.internal.ForwardedRing;
import dev.presage.schema.internal.InputLayout;
import java.time.Duration;

/** On the server: one player's inputs as other clients may have them, from a moment ago to a moment ahead. */
public final class InputFeed {
    /** Inputs that have come earlier than this wait, so that no client can make another's messages long. */
    private static final Duration MOST_AHEAD = Duration.ofMillis(200);

    /** A change is repeated in this many ticks' messages, and in those of snapshots after that. */
    private static final int REPEAT_TICKS = 2;

    final ForwardedRing ring;
    final ServerPlayer player;

    private final InputLayout layout;
    private final InputInbox inbox;
    private final int aheadTicks;
    private final int[] held;

    private final InputInbox.Preview preview = this::put;
    private long now;
    private long changedTick;

    public InputFeed(ServerPlayer player, InputInbox inbox, InputLayout layout, MatchSettings settings, long lastTick) {
        this.player = player;
        this.inbox = inbox;
        this.layout = layout;
        aheadTicks = Ticks.in(MOST_AHEAD, settings);
        ring = new ForwardedRing(layout, settings.tickRate(), lastTick);
        held = new int[layout.held().words()];
    }

    /** Takes the input that a tick runs with, and those that have arrived for later ones. */
    public void onChosen(long tick, TickInput input) {
        now = tick;
        put(tick, input.held, 0, input.pressMask, input.press);
        inbox.preview(tick + aheadTicks, preview);
    }

    boolean hasNews() {
        return now - changedTick <= REPEAT_TICKS;
    }

    /** Private fields are left neutral here, so that nothing later can leak them, or when they change. */
    private void put(long tick, int[] words, int at, int pressMask, long pressNumber) {
        System.arraycopy(words, at, held, 0, held.length);
        if (ring.put(tick, held, 0, layout.keepPublic(held, pressMask), pressNumber)) {
            changedTick = now;
        }
    }
}
