package dev.presage.prediction.internal;

import dev.presage.game.internal.Engine;
import dev.presage.game.internal.LocalInput;
import dev.presage.game.internal.Ticks;
import dev.presage.timeline.internal.Timing;

/** Turns the input that the player is giving into the pending input of the next tick. */
public final class InputRecorder {
    private final Engine engine;
    private final Timing timing;
    private final LocalInput local;
    private final InputRing ring;
    private final int[] lastGiven;
    private long lastGivenTick;

    public InputRecorder(Engine engine, Timing timing, LocalInput local, InputRing ring) {
        this.engine = engine;
        this.timing = timing;
        this.local = local;
        this.ring = ring;
        lastGiven = engine.game().input().neutral().clone();
    }

    public void recordNext() {
        long tick = ring.newestTick() + 1;
        if (tick <= timing.lateThroughTick) {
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
