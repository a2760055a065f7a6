package dev.presage.game;

/** One of the game's systems or hooks threw. The message names it and the tick; the cause is what it threw. */
public final class GameRuleException extends RuntimeException {
    public GameRuleException(String rule, long tick, Throwable cause) {
        super(rule + " failed at tick " + tick + ": " + cause, cause);
    }
}
