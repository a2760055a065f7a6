package dev.presage.input.internal;

/**
 * Keeps a client far enough ahead that its inputs reach the server just before their ticks.
 *
 * <p>A <em>transit</em> is the server's time when an input first arrived, less the client's time when it left. It holds
 * the upstream delay, any wait for a repeat, and the unknown difference between the two clocks, but not this clock's
 * own steering. So there is no feedback loop to oscillate, and a one-sided link needs no special case. The
 * <em>lead</em> is added to the client's time to give the server's time that it is now making input for.
 */
public final class ClockSync {
    private static final double WINDOW_SECONDS = 8;
    private static final double SAFETY_SECONDS = 0.006;
    private static final double MAX_STEERING = 0.05;

    /** Steering is proportional below the maximum, and closes a gap in about this long. */
    private static final double STEERING_SECONDS = 0.5;

    private static final double JUMP_AHEAD_SECONDS = 0.1;

    /** Falling back freezes the player, and being early costs little, so it waits for a far larger gap. */
    private static final double FALL_BACK_SECONDS = 0.6;

    /** An input later than this met an outage or a stall, which no margin should chase. */
    private static final double OUTLIER_SECONDS = 0.1;

    /** Late inputs for this long mean that the link has slowed. */
    private static final double RISE_SECONDS = 0.1;

    /** Inputs that all beat the best recent one by the gap, for this long, mean that it has quickened. */
    private static final double DROP_SECONDS = 0.5;

    private static final double DROP_GAP_SECONDS = 0.02;
    private static final int LOCK_SAMPLES = 3;
    private static final double LOCK_SECONDS = 0.25;

    /** The longest frame that the margin allows for: among quick ones, and when frames are slow throughout. */
    private static final double MAX_HITCH_SECONDS = 0.05;

    private static final double MAX_FRAME_SECONDS = 0.125;

    private static final double SNAPSHOT_WINDOW_SECONDS = 2;

    /** Samples in a row that the window does not explain. */
    private static final class Run {
        private static final int LEAST_SAMPLES = 3;

        private int samples;
        private double startSeconds;
        private double least;
        private double greatest;

        void add(double transitSeconds, double nowSeconds) {
            boolean first = samples == 0;
            samples = Math.min(samples + 1, LEAST_SAMPLES);
            startSeconds = first ? nowSeconds : startSeconds;
            least = first ? transitSeconds : Math.min(least, transitSeconds);
            greatest = first ? transitSeconds : Math.max(greatest, transitSeconds);
        }

        boolean hasLasted(double seconds, double nowSeconds) {
            return samples == LEAST_SAMPLES && nowSeconds - startSeconds >= seconds;
        }
    }

    private final TransitWindow transits = new TransitWindow(WINDOW_SECONDS);
    private final TransitWindow frames = new TransitWindow(WINDOW_SECONDS);
    private final TransitWindow snapshotLeads = new TransitWindow(SNAPSHOT_WINDOW_SECONDS);
    private final Run late = new Run();
    private final Run early = new Run();
    private double leadSeconds = Double.NEGATIVE_INFINITY;
    private double targetSeconds;
    private double lastFrameSeconds;
    private int samples;
    private double firstSampleSeconds;
    private boolean locked;
    private boolean mustJump;

    /** Starts from one measured transit, such as the hello's. */
    public void restart(double transitSeconds, double nowSeconds) {
        transits.clear();
        snapshotLeads.clear();
        late.samples = 0;
        early.samples = 0;
        accept(transitSeconds, nowSeconds);
        leadSeconds = Math.max(leadSeconds, targetSeconds);
        mustJump = true;
    }

    /** Whether a measured transit shows that one of the two clocks has been stopped or set. */
    public boolean isFarFrom(double transitSeconds) {
        return transitSeconds > leadSeconds + FALL_BACK_SECONDS
                || transitSeconds < transits.least() - FALL_BACK_SECONDS;
    }

    public void onSample(double transitSeconds, double nowSeconds) {
        if (samples == 0) {
            // A hello waits on the transport's handshake and on cold code, which says nothing about the link.
            transits.clear();
            firstSampleSeconds = nowSeconds;
            accept(transitSeconds, nowSeconds);
        } else if (transitSeconds > leadSeconds) {
            onLateSample(transitSeconds, nowSeconds);
        } else if (locked && transitSeconds < transits.least() - DROP_GAP_SECONDS) {
            onEarlySample(transitSeconds, nowSeconds);
        } else {
            late.samples = 0;
            early.samples = 0;
            accept(transitSeconds, nowSeconds);
        }
        samples = Math.min(samples + 1, LOCK_SAMPLES);
        locked |= samples == LOCK_SAMPLES && late.samples == 0 && nowSeconds - firstSampleSeconds >= LOCK_SECONDS;
    }

    /**
     * Steers for one frame, and returns the lead.
     *
     * @param snapshotLeadSeconds the newest snapshot's time on the server, less this client's time when it arrived
     * @param inputDelaySeconds how far prediction runs behind input; it must stay ahead of snapshots all the same
     */
    public double advance(
            double nowSeconds, double elapsedSeconds, double snapshotLeadSeconds, double inputDelaySeconds) {
        // An input leaves with the first frame after it is due.
        frames.add(Math.min(elapsedSeconds, Math.max(MAX_HITCH_SECONDS, lastFrameSeconds)), nowSeconds);
        lastFrameSeconds = Math.min(elapsedSeconds, MAX_FRAME_SECONDS);
        snapshotLeads.add(snapshotLeadSeconds, nowSeconds);
        double floor = inputDelaySeconds > 0
                ? snapshotLeads.greatest() + inputDelaySeconds + SAFETY_SECONDS
                : Double.NEGATIVE_INFINITY;
        double error = Math.max(targetSeconds, floor) + frames.runnerUp() - leadSeconds;
        if (mustJump || !locked || error > JUMP_AHEAD_SECONDS || error < -FALL_BACK_SECONDS) {
            leadSeconds += error;
        } else {
            double speed = Math.max(-MAX_STEERING, Math.min(MAX_STEERING, error / STEERING_SECONDS));
            leadSeconds += speed * Math.min(elapsedSeconds, STEERING_SECONDS);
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
        return transits.least();
    }

    private void onLateSample(double transitSeconds, double nowSeconds) {
        early.samples = 0;
        late.add(transitSeconds, nowSeconds);
        if (late.hasLasted(RISE_SECONDS, nowSeconds)) {
            restart(transitSeconds, nowSeconds);
        } else if (transitSeconds < leadSeconds + OUTLIER_SECONDS) {
            accept(transitSeconds, nowSeconds);
        }
    }

    /** These are kept out of the window, where they would pass for jitter and widen the margin. */
    private void onEarlySample(double transitSeconds, double nowSeconds) {
        late.samples = 0;
        early.add(transitSeconds, nowSeconds);
        if (isFarFrom(transitSeconds)) {
            // No luck makes a packet this quick: the server's clock has lost time.
            restart(transitSeconds, nowSeconds);
        } else if (early.hasLasted(DROP_SECONDS, nowSeconds)) {
            transits.clear();
            snapshotLeads.clear();
            early.samples = 0;
            accept(early.least, nowSeconds);
            accept(early.greatest, nowSeconds);
        }
    }

    private void accept(double transitSeconds, double nowSeconds) {
        transits.add(transitSeconds, nowSeconds);
        // The worst of a few samples is likely to be beaten, and the worst of many much less so.
        double caution = 1.5 / Math.sqrt(transits.count());
        // One mishap may at most double the spread, or a single hiccup would cost seconds of a wide margin.
        double least = transits.least();
        double spread = Math.min(transits.greatest() - least, 2 * (transits.runnerUp() - least) + SAFETY_SECONDS);
        targetSeconds = least + spread * (1 + caution) + SAFETY_SECONDS;
    }
}
