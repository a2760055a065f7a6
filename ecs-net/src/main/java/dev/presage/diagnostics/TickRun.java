package dev.presage.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One run of one tick, on either side, as far as it concerns one player. */
final class TickRun {
    final boolean onServer;

    /** Whether a client ran this straight from the server's state for the tick before. */
    final boolean fromBaseline;

    /** Null while the player controls nothing. */
    final @Nullable Input input;

    /** By identity: the other players' inputs that steer predicted entities, as far as they are forwarded. */
    final Map<Integer, Input> othersInputs;

    /** By identity: the predicted entities before the first simulation system, and then after each. */
    final List<Map<Integer, EntityState>> states = new ArrayList<>();

    /** All simulation systems, enabled or not. */
    final List<Class<?>> systems;

    /** The stages whose system was enabled, and had an entity to process if it has an aspect. */
    final BitSet ran = new BitSet();

    /** For each pair of stages, whether the first gave the second an {@code inserted} or a {@code removed}. */
    private final BitSet notifications = new BitSet();

    /** What else the suspected system could read as it began, if one is suspected. */
    Map<HiddenState.Place, String> hidden = Map.of();

    TickRun(
            boolean onServer,
            boolean fromBaseline,
            @Nullable Input input,
            Map<Integer, Input> othersInputs,
            List<Class<?>> systems) {
        this.onServer = onServer;
        this.fromBaseline = fromBaseline;
        this.input = input;
        this.othersInputs = othersInputs;
        this.systems = systems;
    }

    void setNotified(int stage, int listener) {
        notifications.set(stage * systems.size() + listener);
    }

    boolean notified(int stage, int listener) {
        return notifications.get(stage * systems.size() + listener);
    }

    boolean isChangedBy(int stage) {
        Map<Integer, EntityState> before = states.get(stage);
        Map<Integer, EntityState> after = states.get(stage + 1);
        return !before.keySet().equals(after.keySet())
                || before.keySet().stream()
                        .anyMatch(identity -> !Arrays.equals(rowOf(before, identity), rowOf(after, identity)));
    }

    private static int[] rowOf(Map<Integer, EntityState> states, int identity) {
        return Objects.requireNonNull(states.get(identity)).row();
    }
}
