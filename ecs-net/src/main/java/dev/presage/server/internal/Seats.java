package dev.presage.server.internal;

import dev.presage.transport.internal.Peer;
import org.jspecify.annotations.Nullable;

/** Counts a match's players against a limit, which it may share with other matches. */
public interface Seats {
    /** Takes a seat for a new player and returns null, or returns why there is none. */
    @Nullable
    String take(Peer peer);

    void free(@Nullable String verifiedPlayer);

    /** For a server that is one match. */
    static Seats upTo(int limit) {
        return new Seats() {
            private int taken;

            @Override
            public @Nullable String take(Peer peer) {
                if (taken >= limit) {
                    return full("server", limit);
                }
                taken++;
                return null;
            }

            @Override
            public void free(@Nullable String verifiedPlayer) {
                taken--;
            }
        };
    }

    static String full(String what, int limit) {
        return "The " + what + " is full, with " + limit + " players. Try again later.";
    }
}
