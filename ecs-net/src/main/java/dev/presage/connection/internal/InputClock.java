package dev.presage.connection.internal;

/**
 * Keeps a client far enough ahead that its inputs reach the server just before their ticks.
 *
 * <p>A <em>transit</em> is the server's time when an input first arrived, less the client's time when it left. It holds
 * the upstream delay, any wait for a repeat, and the unknown difference between the two clocks, but not this clock's
 * own steering. So there is no feedback loop to oscillate, and a one-sided link needs no special case. The
 * <em>lead</em> is added to the client's time to give the server's time that it is now making input for.
 */
public final class InputClock {
    private static final double SAFETY_SECONDS = 0.006;
    private static final double MAX_STEERING = 0.05;

    /** Steering is proportional below the maximum, and closes a gap in about this long. */
    private static final double STEERING_SECONDS = 0.5;

    private static final double JUMP_AHEAD_SECONDS = 0.1;

    /** Falling back freezes the player, and being early costs little, so it waits for a far larger gap. */
    private static final double FALL_BACK_SECONDS = 0.6;

    /** An input later than this met an outage or a stall, which no margin should chase. */
    private static final double OUTLIER_SECONDS = 0.1;

    private static final int SHIFT_SAMPLES = 3;
    private static final double SHIFT_SECONDS = 0.1;
    private static final double DROP_SECONDS = 0.04;
    private static final int LOCK_SAMPLES = 3;
    private static final double LOCK_SECONDS = 0.25;
    private static final double MAX_FRAME_SECONDS = 0.25;
    private static final double FRAME_WEIGHT = 0.05;

    private final TransitWindow window = new TransitWindow();
    private double leadSeconds = Double.NEGATIVE_INFINITY;
    private double targetSeconds;
    private double frameSeconds = 1.0 / 60;
    private double frameDeviationSeconds;

    private int samples;
    private double firstSampleSeconds;
    private boolean locked;
    private int lateRun;
    private double lateRunStartSeconds;
    private boolean mustJump;

    /** Starts from one measured transit, such as the hello's. */
    public void restart(double transitSeconds, double nowSeconds) {
        window.clear();
        window.add(transitSeconds, nowSeconds);
        retarget();
        leadSeconds = Math.max(leadSeconds, targetSeconds);
        lateRun = 0;
        mustJump = true;
    }

    /** Whether a measured transit shows that one of the two clocks has been stopped or set. */
    public boolean isFarFrom(double transitSeconds) {
        return Math.abs(transitSeconds - leadSeconds) > FALL_BACK_SECONDS;
    }

    public void onSample(double transitSeconds, double nowSeconds) {
        if (samples == 0) {
            // A hello waits on the transport's handshake and on cold code, which says nothing about the link.
            window.clear();
            firstSampleSeconds = nowSeconds;
        }
        samples = Math.min(samples + 1, LOCK_SAMPLES);
        lateRun = transitSeconds > leadSeconds ? lateRun + 1 : 0;
        lateRunStartSeconds = lateRun == 1 ? nowSeconds : lateRunStartSeconds;
        if (lateRun >= SHIFT_SAMPLES && nowSeconds - lateRunStartSeconds >= SHIFT_SECONDS) {
            restart(transitSeconds, nowSeconds);
        } else if (transitSeconds < leadSeconds + OUTLIER_SECONDS || window.count() == 0) {
            window.add(transitSeconds, nowSeconds);
            window.followDrop(DROP_SECONDS);
            retarget();
        }
        locked |= samples == LOCK_SAMPLES && lateRun == 0 && nowSeconds - firstSampleSeconds >= LOCK_SECONDS;
    }

    /**
     * Steers for one frame, and returns the lead.
     *
     * @param leastLeadSeconds a floor that has nothing to do with the uplink, such as an input delay's
     */
    public double advance(double elapsedSeconds, double leastLeadSeconds) {
        double frame = Math.min(elapsedSeconds, MAX_FRAME_SECONDS);
        frameDeviationSeconds += (Math.abs(frame - frameSeconds) - frameDeviationSeconds) * FRAME_WEIGHT;
        frameSeconds += (frame - frameSeconds) * FRAME_WEIGHT;
        // An input leaves with the first frame after it is due.
        double error =
                Math.max(targetSeconds, leastLeadSeconds) + frameSeconds + 2 * frameDeviationSeconds - leadSeconds;
        if (mustJump || !locked || error > JUMP_AHEAD_SECONDS || error < -FALL_BACK_SECONDS) {
            leadSeconds += error;
        } else {
            leadSeconds += Math.max(-MAX_STEERING, Math.min(MAX_STEERING, error / STEERING_SECONDS)) * frame;
        }
        mustJump = false;
        return leadSeconds;
    }

    public boolean isLocked() {
        return locked;
    }

    public double leadSeconds() {
        return leadSeconds;
    }

    /** The transit of the luckiest recent input. */
    public double leastTransitSeconds() {
        return window.least();
    }

    private void retarget() {
        // The worst of a few samples is likely to be beaten, and the worst of many much less so.
        double caution = 0.05 + 1.5 / Math.sqrt(window.count());
        targetSeconds = window.greatest() + (window.greatest() - window.least()) * caution + SAFETY_SECONDS;
    }
}
