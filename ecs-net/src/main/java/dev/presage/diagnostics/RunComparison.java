package dev.presage.diagnostics;

import dev.presage.game.internal.GameDefinition;
import dev.presage.game.internal.RecentActions;
import dev.presage.prediction.internal.StateComparison;
import dev.presage.schema.internal.Audience;
import dev.presage.schema.internal.Kind;
import dev.presage.schema.internal.Schema;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Compares runs of one tick. Those that began from the same state and input must agree after every system. */
final class RunComparison {
    private final Schema schema;

    final Coverage coverage = new Coverage();
    long serverComparisons;
    long replayComparisons;

    RunComparison(Schema schema) {
        this.schema = schema;
    }

    /** The earliest system after which any two of the client's runs part. */
    Finding.@Nullable Divergence ofReplays(long tick, int place, List<TickRun> client) {
        Finding.Divergence first = null;
        for (int i = 1; i < client.size(); i++) {
            if (beginAlike(client.get(i - 1), client.get(i))) {
                replayComparisons += client.get(i).states.get(0).isEmpty() ? 0 : 1;
                first = earlier(first, divergence(tick, place, client.get(i - 1), client.get(i)));
            }
        }
        return first;
    }

    /** The earliest system after which any of the client's runs parts from the server's. */
    Finding.@Nullable Divergence withServer(long tick, int place, TickRun server, List<TickRun> client) {
        Finding.Divergence first = null;
        for (TickRun run : client) {
            if (beginAlike(server, run)) {
                serverComparisons += run.states.get(0).isEmpty() ? 0 : 1;
                coverage.add(run);
                first = earlier(first, divergence(tick, place, server, run));
            }
        }
        return first;
    }

    /** Of two in the same system, the first given. */
    static Finding.@Nullable Divergence earlier(Finding.@Nullable Divergence one, Finding.@Nullable Divergence other) {
        return one == null || (other != null && other.stage() < one.stage()) ? other : one;
    }

    boolean beginAlike(TickRun expected, TickRun actual) {
        // Only a baseline proves that what the client lacks is out of its view, and not still on its way.
        return Objects.equals(expected.input, actual.input)
                && hasSameGuesses(expected, actual)
                && (expected.states.get(0).size() == actual.states.get(0).size()
                        || (expected.onServer && actual.fromBaseline))
                && differences(expected, actual, 0).isEmpty();
    }

    /** A client may predict another player's entity without being sent that player's input. */
    private static boolean hasSameGuesses(TickRun expected, TickRun actual) {
        return expected.onServer
                ? expected.othersInputs.entrySet().containsAll(actual.othersInputs.entrySet())
                : expected.othersInputs.equals(actual.othersInputs);
    }

    private Finding.@Nullable Divergence divergence(long tick, int place, TickRun expected, TickRun actual) {
        for (int after = 1; after < Math.min(expected.states.size(), actual.states.size()); after++) {
            List<Difference> differences = differences(expected, actual, after);
            if (!differences.isEmpty()) {
                return new Finding.Divergence(
                        tick, place, after - 1, expected, actual, differences, !expected.onServer);
            }
        }
        return null;
    }

    private List<Difference> differences(TickRun expected, TickRun actual, int moment) {
        Map<Integer, EntityState> wanted = expected.states.get(moment);
        Map<Integer, EntityState> found = actual.states.get(moment);
        List<Difference> differences = new ArrayList<>();
        wanted.forEach((identity, state) -> {
            EntityState other = found.get(identity);
            boolean outOfView = expected.onServer
                    && !state.owned()
                    && expected.states.get(0).containsKey(identity)
                    && !actual.states.get(0).containsKey(identity);
            if (other == null && !outOfView) {
                differences.add(new Difference(identity, describe(state), "(the entity)", "present", "absent"));
            } else if (other != null && !Arrays.equals(state.row(), other.row())) {
                compare(identity, state, other, wanted.keySet(), differences);
            }
        });
        found.forEach((identity, state) -> {
            if (!wanted.containsKey(identity)) {
                differences.add(new Difference(identity, describe(state), "(the entity)", "absent", "present"));
            }
        });
        // Presage's own record of effects and spawns says least about what went wrong.
        Predicate<Difference> isActions = each -> each.field().startsWith(RecentActions.STORED_NAME);
        if (!differences.stream().allMatch(isActions)) {
            differences.removeIf(isActions);
        }
        return differences;
    }

    private void compare(
            int identity, EntityState state, EntityState other, Set<Integer> predicted, List<Difference> differences) {
        StateComparison.Excuse withheldOrUnseen =
                (slot, word, otherWord) -> (!state.owned() && slot.rules().audience() == Audience.OWNER)
                        || (slot.kind() == Kind.ENTITY && otherWord == 0 && !predicted.contains(word));
        new StateComparison(schema, state, other, withheldOrUnseen)
                .list(
                        state.row(),
                        0,
                        other.row(),
                        0,
                        (field, wanted, found) ->
                                differences.add(new Difference(identity, describe(state), field, wanted, found)));
    }

    private String describe(EntityState state) {
        String name = state.networkId() > 0 ? "entity " + state.networkId() : "a new entity";
        if (state.controlled()) {
            return name + ", which the player controls";
        }
        StringJoiner components = new StringJoiner(", ", " (", ")").setEmptyValue("");
        for (int i = GameDefinition.RECENT_ACTIONS + 1; i < schema.componentCount(); i++) {
            if (schema.find(i, state.row(), 0) >= 0) {
                components.add(schema.component(i).type().getSimpleName());
            }
        }
        return name + components;
    }
}
