package dev.presage.server;

import dev.presage.server.internal.PlayerSession;

/** One player's connection, as the server saw it when it was asked. */
public final class PlayerStats {
    private final double rttMillis;
    private final double meanInputWaitMillis;
    private final long lateInputs;
    private final long droppedPresses;

    PlayerStats(PlayerSession session) {
        rttMillis = (double) session.rttNanos() / 1e6;
        meanInputWaitMillis = session.inputs().meanWaitSeconds() * 1000;
        lateInputs = session.inputs().lateInputs();
        droppedPresses = session.inputs().droppedPresses();
    }

    /** From sending a snapshot to its acknowledgement, which includes up to a frame of waiting on the client. */
    public double rttMillis() {
        return rttMillis;
    }

    /** How long the player's inputs have waited here for their tick, on average. */
    public double meanInputWaitMillis() {
        return meanInputWaitMillis;
    }

    public long lateInputs() {
        return lateInputs;
    }

    public long droppedPresses() {
        return droppedPresses;
    }
}
