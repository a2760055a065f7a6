package dev.presage.authority.internal;

import dev.presage.game.internal.Side;

/** The input that the server has chosen for one player and one tick. Its maker reuses it. */
public final class TickInput {
    /** Quantised words. */
    public int[] held = new int[0];

    public int pressMask;

    /** {@link Side#NO_PRESS} exactly when the mask is 0. */
    public long press = Side.NO_PRESS;

    /** The render tick that lag compensation rewinds to. */
    public double viewTick;

    /** The tick's own input had not arrived, or its press belongs to an earlier tick. */
    public boolean late;

    public final PlayerView view = new PlayerView();
}
