package dev.presage.diagnostics;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * All that decides a match of a check.
 *
 * @param players each player's inputs, tick by tick; after them the player is idle
 */
record InputScript(long seed, List<List<Input>> players) {
    static final Duration MAX_LENGTH = Duration.ofHours(1);

    InputScript {
        players = players.stream().map(List::copyOf).toList();
    }

    int ticks() {
        return players.stream().mapToInt(List::size).max().orElse(0);
    }

    InputScript withoutPlayer(int place) {
        List<List<Input>> rest = new ArrayList<>(players);
        rest.remove(place);
        return new InputScript(seed, rest);
    }

    /** Takes some ticks out, so that those after them come sooner. */
    InputScript withoutTicks(int from, int to) {
        List<List<Input>> shorter = new ArrayList<>();
        for (List<Input> inputs : players) {
            List<Input> rest = new ArrayList<>(inputs);
            rest.subList(Math.min(from, rest.size()), Math.min(to, rest.size())).clear();
            shorter.add(rest);
        }
        return new InputScript(seed, shorter);
    }

    /** Changes one player's input in every tick. */
    InputScript changed(int place, UnaryOperator<Input> change) {
        List<List<Input>> all = new ArrayList<>(players);
        List<Input> inputs = new ArrayList<>(players.get(place));
        inputs.replaceAll(change);
        all.set(place, inputs);
        return new InputScript(seed, all);
    }
}
