package dev.presage.server.internal;

import dev.presage.authority.internal.ServerPlayer;
import dev.presage.authority.internal.TickInput;
import dev.presage.connection.internal.LevelLoaded;
import dev.presage.connection.internal.NewLevel;
import dev.presage.connection.internal.SessionNotices;
import dev.presage.event.internal.EventOutbox;
import dev.presage.game.EventOverflowException;
import dev.presage.game.GameRuleException;
import dev.presage.game.internal.CurrentLevel;
import dev.presage.game.internal.EventType;
import dev.presage.game.internal.Side;
import dev.presage.input.internal.InputInbox;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.MalformedException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows one client from level to level, and keeps what it did in an old one out of the new. */
final class SessionLevel {
    private static final Logger LOG = LoggerFactory.getLogger(SessionLevel.class);

    /** The level at the session's start, which every welcome names. Later ones follow in order with the events. */
    final NewLevel first;

    /** Whether the client must report that it has built the first level. */
    final boolean startsLoading;

    private final ServerContext context;
    private final CurrentLevel level;
    private final EventOutbox outbox;
    private int told;
    private int entered;
    private @Nullable LevelLoaded report;

    SessionLevel(ServerContext context, EventOutbox outbox, boolean hasLoader) {
        this.context = context;
        this.outbox = outbox;
        level = context.authority().level();
        first = current();
        startsLoading = hasLoader || context.engine().game().rules().levels().checksum() != null;
        told = first.number();
        entered = told;
    }

    /** Queues word of a new level, if there is one, or throws {@link EventOverflowException}. */
    void announce() {
        if (told != level.number()) {
            outbox.sendNoticeBehindAll(current().toBytes());
            told = level.number();
        }
    }

    /** Throws {@link MalformedException} for a bad one. */
    void onNotice(byte[] notice) {
        BitReader in = SessionNotices.reader(notice);
        switch (in.bits(8)) {
            case SessionNotices.ENTERED -> entered = checked(SessionNotices.readEntered(in));
            case SessionNotices.LOADED -> {
                LevelLoaded loaded = LevelLoaded.read(in);
                entered = checked(loaded.number());
                report = loaded;
            }
            default -> throw new MalformedException("the notice is not one that a client sends");
        }
    }

    /** Whether an event that has just arrived may act in the current level. */
    boolean admits(EventType<?> type) {
        return entered == level.number()
                || context.engine().game().rules().levels().keeps(type);
    }

    /** Lets the player into the level once their client has built it, and every input from before that is spent. */
    void advance(ServerPlayer player, InputInbox inputs) {
        LevelLoaded loaded = report;
        if (loaded == null
                || loaded.number() != level.number()
                || !inputs.isPast(loaded.lastStaleTick(), loaded.firstFreshPress())) {
            return;
        }
        report = null;
        if (loaded.checksum() != level.checksum()) {
            String reason = "The client's level differs from the server's: its checksum is "
                    + Long.toHexString(loaded.checksum()) + " and not " + Long.toHexString(level.checksum())
                    + ". Install the same level data on both.";
            if (context.logAllowance().allows(context.clock().nowNanos())) {
                LOG.warn(
                        "Removing {} from the level with {}. {}",
                        player,
                        context.engine().settings(),
                        reason);
            }
            player.kick(reason);
            return;
        }
        player.setClientLevel(loaded.number());
        if (player.isLoading()) {
            try {
                context.match().setLoaded(player);
            } catch (GameRuleException e) {
                context.engine().failures().add(e);
            }
        }
    }

    /** Empties the input of a player who is not in the level yet. */
    void screen(ServerPlayer player, TickInput input) {
        if (player.isLoading()) {
            input.held = context.engine().game().input().neutral();
            input.pressMask = 0;
            input.press = Side.NO_PRESS;
        }
    }

    private NewLevel current() {
        return new NewLevel(level.number(), level.startTick(), context.engine().settings());
    }

    private int checked(int number) {
        if (number < entered || number > told) {
            throw new MalformedException("the client names a level that it cannot be on");
        }
        return number;
    }
}
