package dev.presage.benchmarks.peer;

import dev.presage.game.InputSystem;

/** Chooses anew, four times a second, between standing and the eight directions. */
final class CoinKeys extends InputSystem<Coins.Controls> {
    private static final double KEY_SECONDS = 0.25;

    private final int bot;
    private double seconds;

    CoinKeys(int bot) {
        super(Coins.Controls.class);
        this.bot = bot;
    }

    /** A hash, so that JavaScript can make the same choices. */
    private static int keysOf(int bot, int turn) {
        int mixed = (bot + 1) * 0x9e3779b9 + turn;
        mixed = (mixed ^ (mixed >>> 16)) * 0x2c1b3c6d;
        mixed = (mixed ^ (mixed >>> 15)) * 0x297a2d39;
        return (mixed >>> 8) % 9;
    }

    @Override
    protected void sample(Coins.Controls input) {
        seconds += world.delta;
        int keys = keysOf(bot, (int) (seconds / KEY_SECONDS));
        input.moveX = keys % 3 - 1;
        input.moveY = keys / 3 - 1;
    }
}
