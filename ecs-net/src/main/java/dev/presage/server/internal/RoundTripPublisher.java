package dev.presage.server.internal;

import dev.presage.authority.internal.Match;
import dev.presage.connection.internal.RosterChange;
import java.util.List;

/** Puts measured round trips into the roster, a few each second, so that a client's share is the same in any crowd. */
final class RoundTripPublisher {
    private static final long INTERVAL_NANOS = 1_000_000_000L;
    private static final int MOST_PER_INTERVAL = 32;
    private static final int LEAST_CHANGE_MILLIS = 5;
    private static final double LEAST_CHANGE_SHARE = 0.1;

    private long dueNanos;
    private int next;

    void publishIfDue(long nowNanos, List<PlayerSession> sessions, Match match) {
        if (nowNanos < dueNanos) {
            return;
        }
        dueNanos = nowNanos + INTERVAL_NANOS;
        int published = 0;
        for (int seen = 0; seen < sessions.size() && published < MOST_PER_INTERVAL; seen++) {
            next = (next + 1) % sessions.size();
            PlayerSession session = sessions.get(next);
            int millis = (int) Math.min(RosterChange.MAX_ROUND_TRIP_MILLIS, Math.ceil(session.rttNanos() / 1e6));
            if (isNews(session.player().roundTripMillis(), millis)) {
                match.setRoundTrip(session.player(), millis);
                published++;
            }
        }
    }

    private static boolean isNews(int shown, int measured) {
        return shown == 0
                ? measured > 0
                : Math.abs(measured - shown) >= Math.max(LEAST_CHANGE_MILLIS, LEAST_CHANGE_SHARE * shown);
    }
}
