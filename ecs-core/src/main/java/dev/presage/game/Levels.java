package dev.presage.game;

/**
 * The level that a match is on, and the way to the next: {@link Simulation#levels()}. A level is what the game's setup
 * and start hooks make of the match's settings. Presage implements this; games do not.
 */
public interface Levels {
    /**
     * Moves the match to a new level before the next tick. Every replicated entity but the players' data is deleted, as
     * is whatever the setup and start hooks created. Those hooks then run with the new settings, and {@link
     * NetGameBuilder#onLoaded} runs for each player as their client catches up. Of several calls between two ticks, the
     * last counts. A client that predicts this call ignores it.
     *
     * @throws IllegalArgumentException if the tick rate or the snapshot rate differs from the match's
     * @throws IllegalStateException on a client, outside simulation
     */
    void change(MatchSettings settings);

    /** 1 for a match's first level, and one more after each change. It is 0 on a client that has not joined. */
    int number();

    /** Whether this world has yet to build the current level. No simulation system runs until it has. */
    boolean isLoading();

    /** Calls a listener whenever this world has built a level, and at once if it has one now. */
    void onBuilt(Runnable listener);
}
