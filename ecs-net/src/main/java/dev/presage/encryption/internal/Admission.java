package dev.presage.encryption.internal;

import dev.presage.security.internal.Claims;
import dev.presage.security.internal.TokenSeal;
import java.text.Normalizer;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decides whose tokens a server takes. Each room calls it from its own thread. */
final class Admission {
    /** How long after losing its connection a player's client may still return on a token that has since expired. */
    static final Duration TIME_TO_RETURN = Duration.ofMinutes(5);

    /** A player's newest stay on this server. */
    static final class Visit {
        private final long runId;
        private boolean ended;
        private long endedNanos;

        private Visit(long runId) {
            this.runId = runId;
        }

        synchronized void end(long nowNanos) {
            ended = true;
            endedNanos = nowNanos;
        }

        private synchronized boolean isForgotten(long nowNanos) {
            return ended && nowNanos - endedNanos > TIME_TO_RETURN.toNanos();
        }
    }

    private final TokenSeal seal;
    private final @Nullable String serverId;
    private final Clock clock;

    /** One entry for each player whom the backend has named and the game has lately admitted. */
    private final Map<String, Visit> visits = new HashMap<>();

    Admission(TokenSeal seal, @Nullable String serverId, Clock clock) {
        this.seal = seal;
        this.serverId = serverId == null ? null : composed(serverId);
        this.clock = clock;
    }

    @Nullable
    Claims open(TokenHello hello) {
        return seal.open(hello.sealedClaims());
    }

    /** Why these claims do not let their holder in, or null if they do. */
    @Nullable
    synchronized String objection(Claims claims, long runId, long nowNanos) {
        if (claims.serverId() != null && !composed(claims.serverId()).equals(serverId)) {
            return "The connect token is for another server. Connect to that one, or get a token for this one.";
        }
        Visit visit = visits.get(claims.player());
        boolean returning = visit != null && visit.runId == runId && !visit.isForgotten(nowNanos);
        if (!returning && !clock.instant().isBefore(claims.expiry())) {
            return "The connect token expired at " + claims.expiry() + ". Get a new one.";
        }
        return null;
    }

    synchronized Visit beginVisit(String player, long runId, long nowNanos) {
        visits.values().removeIf(visit -> visit.isForgotten(nowNanos));
        Visit visit = new Visit(runId);
        visits.put(player, visit);
        return visit;
    }

    /** Takes away the right to return on an expired token, unless the player has begun a newer visit. */
    synchronized void forget(String player, Visit visit) {
        visits.remove(player, visit);
    }

    /** Systems differ in whether they write an accented letter as one code point or as two. */
    private static String composed(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
    }
}
