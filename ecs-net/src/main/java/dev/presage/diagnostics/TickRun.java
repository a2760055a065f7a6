package dev.presage.diagnostics;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One run of one tick, on either side, as far as it concerns one player. */
final class TickRun {
    final boolean onServer;

    /** Whether a client ran this straight from the server's state for the tick before. */
    final boolean fromBaseline;

    /** Null while the player controls nothing. */
    final @Nullable Input input;

    /** By identity: the predicted entities before the first simulation system, and then after each. */
    final List<Map<Integer, EntityState>> states = new ArrayList<>();

    final List<Class<?>> systems = new ArrayList<>();

    /** What else the suspected system could read as it began, if one is suspected. */
    Map<HiddenState.Place, String> hidden = Map.of();

    TickRun(boolean onServer, boolean fromBaseline, @Nullable Input input) {
        this.onServer = onServer;
        this.fromBaseline = fromBaseline;
        this.input = input;
    }
}
