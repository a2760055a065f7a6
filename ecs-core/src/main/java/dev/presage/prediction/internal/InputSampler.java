package dev.presage.prediction.internal;

import dev.presage.game.internal.Engine;
import dev.presage.game.internal.LocalInput;
import dev.presage.game.internal.Service;
import dev.presage.game.internal.Ticks;
import dev.presage.timeline.internal.Clocks;
import java.time.Duration;
import java.util.function.LongConsumer;

/** Turns the input that the local player is giving into that player's pending inputs, tick by tick. */
@SuppressWarnings("NullAway.Init")
public final class InputSampler extends Service {
    private final HoldsInputs pending;
    private final InputRing ring;
    private final Duration pendingLimit;
    private int[] lastGiven = new int[0];
    private long lastGivenTick;
    private LongConsumer source = this::appendLive;
    private Engine engine;
    private Clocks clocks;
    private LocalInput local;

    public InputSampler(HoldsInputs pending, Duration pendingLimit) {
        this.pending = pending;
        this.pendingLimit = pendingLimit;
        ring = InputRing.of(pending);
    }

    /** Starts a match, once the engine has its settings and its tick. */
    public void begin(long firstPress) {
        lastGiven = engine.game().input().neutral().clone();
        ring.reset(lastGiven.length, capacityTicks(), engine.tick(), firstPress);
    }

    /** The local player's {@code PendingInputs}, which are on no entity while the player controls none. */
    public HoldsInputs pending() {
        return pending;
    }

    public InputRing ring() {
        return ring;
    }

    int capacityTicks() {
        return Math.max(1, Ticks.in(pendingLimit, engine.settings()));
    }

    /** Whether the input clock has reached a tick that has no input yet. */
    public boolean isDue() {
        return clocks.isRunning() && ring.newestTick() < clocks.inputTick();
    }

    /** Has a tool, such as a script, append each tick's input in the player's place. */
    public void setSource(LongConsumer tool) {
        source = tool;
    }

    public void appendNext() {
        source.accept(ring.newestTick() + 1);
    }

    public void appendLive(long tick) {
        if (clocks.isTooLateFor(tick)) {
            // The server will have substituted this one, so predicting the same spares a correction.
            ring.append(
                    Ticks.isStillHeld(lastGivenTick, tick, engine.settings())
                            ? lastGiven
                            : engine.game().input().neutral());
            return;
        }
        System.arraycopy(local.held(), 0, lastGiven, 0, lastGiven.length);
        lastGivenTick = tick;
        ring.append(lastGiven);
        if (local.hasPress() && !ring.presses().isFull()) {
            ring.presses().add(tick, local.pressMask(), local.pressViewTick());
            local.finishPress(false);
        }
    }
}
