package dev.presage.diagnostics;

import dev.presage.game.GameRuleException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something wrong with a game. */
sealed interface Finding {
    long tick();

    /** Whether this is, as far as can be told, the same bug. */
    boolean isLike(@Nullable Finding other);

    /**
     * Two runs of a tick that began alike and parted.
     *
     * @param place the player's, from 0
     * @param stage the place among the simulation systems of the one after which they parted
     * @param expected the server's run, or else an earlier one of the client's
     * @param actual a client's run
     * @param replaysDiffer whether the client's own runs also part there
     */
    record Divergence(
            long tick,
            int place,
            int stage,
            TickRun expected,
            TickRun actual,
            List<Difference> differences,
            boolean replaysDiffer)
            implements Finding {
        @Override
        public boolean isLike(@Nullable Finding other) {
            return other instanceof Divergence divergence && divergence.stage == stage;
        }

        Class<?> system() {
            return actual.systems.get(stage);
        }
    }

    /** One of the game's systems or hooks threw. */
    record Crash(long tick, GameRuleException thrown) implements Finding {
        @Override
        public boolean isLike(@Nullable Finding other) {
            return other instanceof Crash crash && crash.rule().equals(rule());
        }

        String rule() {
            return String.valueOf(thrown.getMessage()).replaceFirst("(?s) failed at tick .*", "");
        }
    }
}
