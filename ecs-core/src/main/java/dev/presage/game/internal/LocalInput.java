package dev.presage.game.internal;

import com.artemis.Component;
import dev.presage.schema.internal.ComponentLayout;
import dev.presage.schema.internal.InputLayout;
import dev.presage.schema.internal.ValueProblems;

/** The input as the player is giving it now, and the presses that wait for a tick to take them. */
public final class LocalInput extends Service {
    /** A field that is set in every frame would otherwise queue presses faster than ticks take them. */
    public static final int MAX_WAITING_PRESSES = 4;

    private final InputLayout layout;
    private final ValueProblems problems;
    private final Component live;
    private final int[] scratch = new int[InputLayout.MAX_HELD_WORDS];
    private final int[] masks = new int[MAX_WAITING_PRESSES];
    private final double[] viewTicks = new double[MAX_WAITING_PRESSES];
    private final double[] waitedSeconds = new double[MAX_WAITING_PRESSES];
    private int waiting;
    private long droppedPresses;
    private long latchedPresses;
    private boolean open;

    public LocalInput(InputLayout layout, ValueProblems problems) {
        this.layout = layout;
        this.problems = problems;
        live = ComponentLayout.newInstance(layout.type());
    }

    /** Until the clock locks, inputs are neutral, so that the server has nothing to correct if they are late. */
    public boolean isOpen() {
        return open;
    }

    public void setOpen(boolean isOpen) {
        open = isOpen;
        waiting = isOpen ? waiting : 0;
    }

    public <I extends Component> I live(Class<I> type) {
        if (!type.isInstance(live)) {
            throw new IllegalArgumentException(
                    "The game's input is " + layout.type().getSimpleName() + ", not " + type.getSimpleName()
                            + ". Check input(...) in the game.");
        }
        return type.cast(live);
    }

    /** Queues this frame's presses with the render tick that the player was looking at. */
    public void latchPresses(double viewTick) {
        int mask = open ? layout.takePresses(live, scratch, problems) : 0;
        if (mask == 0) {
            return;
        }
        if (waiting == MAX_WAITING_PRESSES) {
            droppedPresses++;
            return;
        }
        latchedPresses++;
        masks[waiting] = mask;
        waitedSeconds[waiting] = 0;
        viewTicks[waiting++] = viewTick;
    }

    /** Call after the input systems. */
    public void endFrame(double viewTick) {
        // No tick takes a press while prediction is paused, and it must not fire long afterwards as if it were new.
        for (int i = 0; i < waiting; i++) {
            waitedSeconds[i] += world.delta;
        }
        while (waiting > 0 && waitedSeconds[0] > Ticks.PRESS_LIFE_SECONDS) {
            finishPress(true);
        }
        latchPresses(viewTick);
    }

    /** Returns quantised words that are valid until the next call. */
    public int[] held() {
        if (!open) {
            return layout.neutral();
        }
        layout.captureHeld(live, scratch, problems);
        return scratch;
    }

    public boolean hasPress() {
        return waiting > 0;
    }

    public int pressMask() {
        return masks[0];
    }

    public double pressViewTick() {
        return viewTicks[0];
    }

    /** Removes the oldest waiting press. */
    public void finishPress(boolean dropped) {
        droppedPresses += dropped ? 1 : 0;
        waiting--;
        System.arraycopy(waitedSeconds, 1, waitedSeconds, 0, waiting);
        System.arraycopy(masks, 1, masks, 0, waiting);
        System.arraycopy(viewTicks, 1, viewTicks, 0, waiting);
    }

    public long latchedPresses() {
        return latchedPresses;
    }

    public long droppedPresses() {
        return droppedPresses;
    }
}
