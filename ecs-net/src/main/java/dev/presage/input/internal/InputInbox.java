package dev.presage.input.internal;

import dev.presage.authority.internal.TickInput;
import dev.presage.game.MatchSettings;
import dev.presage.game.internal.Side;
import dev.presage.game.internal.Ticks;
import dev.presage.prediction.internal.PressQueue;
import dev.presage.schema.internal.InputLayout;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.MalformedException;
import java.util.Arrays;

/** On the server: one player's inputs as they arrive, and the choice of exactly one for each tick. */
public final class InputInbox {
    /** How far ahead of the server an input is kept. One that is earlier still is simply sent again. */
    private static final int WINDOW_SECONDS = 2;

    private final InputLayout layout;
    private final MatchSettings settings;
    private final int stride;
    private final long[] ticks;
    private final int[] words;
    private final double[] viewLags;
    private final double[] arrivals;
    private final PressQueue presses = new PressQueue();
    private final int[] substitute;
    private final InputFeedback feedback = new InputFeedback();
    private final TickInput choice = new TickInput();
    private long substituteTick;
    private double substituteViewLag;
    private long lastTick;
    private long newestSeenTick;
    private long receivedThroughTick;
    private long lockedFromTick = Long.MAX_VALUE;
    private long clientsFirstPress;
    private double leastSlackSeconds = Double.POSITIVE_INFINITY;
    private long leastSlackTick;
    private long lateInputs;
    private long droppedPresses;
    private long timelyInputs;
    private double totalWaitSeconds;

    public InputInbox(InputLayout layout, MatchSettings settings, long joinTick) {
        this.layout = layout;
        this.settings = settings;
        stride = layout.held().words();
        ticks = new long[WINDOW_SECONDS * settings.tickRate()];
        Arrays.fill(ticks, Long.MIN_VALUE);
        words = new int[ticks.length * stride];
        viewLags = new double[ticks.length];
        arrivals = new double[ticks.length];
        substitute = layout.neutral().clone();
        substituteTick = joinTick;
        lastTick = joinTick;
        newestSeenTick = joinTick;
        receivedThroughTick = joinTick;
        clientsFirstPress = joinTick;
        presses.reset(joinTick);
    }

    /**
     * @param packet where to read into
     * @param serverTick the last tick that has run or been skipped
     * @param oldestViewTick the oldest render tick that this client's link makes plausible now
     */
    public void read(BitReader in, InputPacket packet, long serverTick, double arrivalSeconds, double oldestViewTick) {
        packet.read(in, serverTick, presses.first());
        lastTick = serverTick;
        if (packet.newestTick < receivedThroughTick) {
            return;
        }
        takePresses(packet.presses, oldestViewTick);
        if (packet.count == 0) {
            return;
        }
        if (packet.locked) {
            lockedFromTick = Math.min(lockedFromTick, packet.newestTick);
        }
        if (packet.newestTick > newestSeenTick) {
            sample(Math.max(packet.oldestTick(), newestSeenTick + 1), arrivalSeconds);
            newestSeenTick = packet.newestTick;
        }
        long through = Math.min(packet.newestTick, serverTick + ticks.length);
        for (long tick = Math.max(packet.oldestTick(), receivedThroughTick + 1); tick <= through; tick++) {
            keep(tick, packet, Math.min(packet.viewLagTicks, (double) tick - oldestViewTick), arrivalSeconds);
            receivedThroughTick = tick;
        }
    }

    /** Call once for each tick, in order. */
    public TickInput choose(long tick) {
        lastTick = tick;
        int place = Math.floorMod(tick, ticks.length);
        boolean timely = ticks[place] == tick;
        if (timely) {
            setSubstitute(tick, words, place * stride, viewLags[place]);
        }
        if (tick >= lockedFromTick) {
            lateInputs += timely ? 0 : 1;
            timelyInputs += timely ? 1 : 0;
            totalWaitSeconds += timely ? Math.max(0, secondsOf(tick) - arrivals[place]) : 0;
        }
        choice.held = Ticks.isStillHeld(substituteTick, tick, settings) ? substitute : layout.neutral();
        choice.viewTick = (double) tick - substituteViewLag;
        choice.late = !timely;
        choosePress(tick);
        return choice;
    }

    /** Takes one tick's input. */
    @FunctionalInterface
    public interface Preview {
        void accept(long tick, int[] held, int at, int pressMask, long pressNumber);
    }

    /** Shows what {@link #choose} will give for the next ticks, as far as their inputs have arrived. */
    public void preview(long throughTick, Preview preview) {
        long press = presses.first();
        for (long tick = lastTick + 1;
                tick <= throughTick && ticks[Math.floorMod(tick, ticks.length)] == tick;
                tick++) {
            press = presses.skipExpired(press, tick, settings);
            boolean fires = presses.isDue(press, tick);
            preview.accept(
                    tick, words, Math.floorMod(tick, ticks.length) * stride, fires ? presses.mask(press) : 0, press);
            press += fires ? 1 : 0;
        }
    }

    /** Whether no input up to a tick, and no press before a number, can be chosen any more. */
    public boolean isPast(long tick, long press) {
        return substituteTick > tick && presses.first() >= press;
    }

    /** Describes what has arrived since the last call. */
    public InputFeedback feedback() {
        feedback.tick = lastTick;
        feedback.receivedThroughTick = receivedThroughTick;
        feedback.hasSample = leastSlackSeconds < Double.POSITIVE_INFINITY;
        feedback.sampleTick = leastSlackTick;
        feedback.sampleSlackMillis = (int) Math.floor(leastSlackSeconds * 1000);
        feedback.hasSettledPresses = presses.first() != clientsFirstPress;
        feedback.settledPresses = presses.first();
        leastSlackSeconds = Double.POSITIVE_INFINITY;
        return feedback;
    }

    /** Ticks that ran without their input, since the client's clock locked. */
    public long lateInputs() {
        return lateInputs;
    }

    public long droppedPresses() {
        return droppedPresses;
    }

    /** How long inputs that arrived in time have waited for their tick, on average. */
    public double meanWaitSeconds() {
        return timelyInputs == 0 ? 0 : totalWaitSeconds / (double) timelyInputs;
    }

    private void choosePress(long tick) {
        long live = presses.skipExpired(presses.first(), tick, settings);
        droppedPresses += live - presses.first();
        boolean fires = presses.isDue(live, tick);
        choice.press = fires ? live : Side.NO_PRESS;
        choice.pressMask = fires ? presses.mask(live) : 0;
        if (fires) {
            choice.viewTick = presses.viewTick(live);
            choice.late |= presses.tick(live) < tick;
        }
        presses.settleBefore(fires ? live + 1 : live);
    }

    private void takePresses(PressQueue sent, double oldestViewTick) {
        if (sent.first() > presses.first()) {
            throw new MalformedException("a press that has not fired is called settled");
        }
        clientsFirstPress = Math.max(clientsFirstPress, sent.first());
        for (long number = presses.end(); number < sent.end() && !presses.isFull(); number++) {
            presses.add(sent.tick(number), sent.mask(number), Math.max(sent.viewTick(number), oldestViewTick));
        }
    }

    private void keep(long tick, InputPacket packet, double viewLag, double arrivalSeconds) {
        if (tick <= lastTick) {
            // Too late for its own tick, but the best guess for the next ones.
            setSubstitute(tick, packet.words, packet.at(tick), viewLag);
            return;
        }
        int place = Math.floorMod(tick, ticks.length);
        ticks[place] = tick;
        viewLags[place] = viewLag;
        arrivals[place] = arrivalSeconds;
        System.arraycopy(packet.words, packet.at(tick), words, place * stride, stride);
    }

    private void setSubstitute(long tick, int[] held, int at, double viewLag) {
        System.arraycopy(held, at, substitute, 0, stride);
        substituteTick = tick;
        substituteViewLag = viewLag;
    }

    private void sample(long tick, double arrivalSeconds) {
        double slack = secondsOf(tick) - arrivalSeconds;
        if (slack < leastSlackSeconds) {
            leastSlackSeconds = slack;
            leastSlackTick = tick;
        }
    }

    private double secondsOf(long tick) {
        return (double) tick / settings.tickRate();
    }
}
