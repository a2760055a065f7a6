package dev.presage.authority.internal;

import dev.presage.game.EventOverflowException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns an overflow of one player's events that the game does not catch into a kick, so that the match goes on. */
public final class Overflows {
    private static final Logger LOG = LoggerFactory.getLogger(Overflows.class);

    private @Nullable EventOverflowException last;
    private @Nullable ServerPlayer player;
    private boolean fatal;

    /** For replaying a step at which a server of 0.1.0 stopped. */
    public void setFatal(boolean isFatal) {
        fatal = isFatal;
    }

    void onThrown(ServerPlayer recipient, EventOverflowException overflow) {
        player = recipient;
        last = overflow;
    }

    /** Returns false for any other failure. */
    @SuppressWarnings("ReferenceEquality")
    public boolean absorb(String rule, Throwable failure) {
        if (fatal || player == null || (failure != last && (last == null || failure.getCause() != last))) {
            return false;
        }
        LOG.warn(
                "{} was cut short, and {} is removed, since too many of their events are unacknowledged. To finish the work, catch EventOverflowException around Player.send.",
                rule,
                player);
        player.kick(PlayerLink.TOO_SLOW);
        return true;
    }
}
