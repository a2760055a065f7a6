package dev.presage.diagnostics;

import com.artemis.BaseSystem;
import dev.presage.cause.internal.ClassNames;
import dev.presage.game.GameRuleException;
import java.util.List;
import java.util.stream.IntStream;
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

        /** The places of the other systems whose {@code inserted} or {@code removed} ran as part of this stage. */
        IntStream notifiedStages() {
            return IntStream.range(0, actual.systems.size())
                    .filter(other ->
                            other != stage && (expected.notified(stage, other) || actual.notified(stage, other)));
        }
    }

    /**
     * Something that no comparison of two runs shows.
     *
     * @param subject what tells this fault from another
     * @param observed the first lines of the failure
     */
    record Fault(long tick, String subject, String observed, String likely) implements Finding {
        static final String USE_EFFECTS =
                "For a sound, a particle or anything else that the player should get once, call"
                        + " Simulation.effect(entity, effect) and listen with PredictedWorld.onEffect.";

        static Fault repeated(long tick, BaseSystem system, String deed, String evidence) {
            String subject = ClassNames.of(system.getClass()) + ' ' + deed;
            return new Fault(
                    tick,
                    subject,
                    subject + " at tick " + tick + ", and again in each replay.",
                    evidence + ' ' + USE_EFFECTS);
        }

        @Override
        public boolean isLike(@Nullable Finding other) {
            return other instanceof Fault fault && fault.subject.equals(subject);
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
