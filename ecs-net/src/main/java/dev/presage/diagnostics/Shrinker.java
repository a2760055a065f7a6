package dev.presage.diagnostics;

import dev.presage.schema.internal.InputLayout;
import dev.presage.schema.internal.Slot;
import java.util.List;

/** Makes a failing script as short and as plain as it can, within a fixed amount of work. */
final class Shrinker {
    private static final int MOST_ATTEMPTS = 80;
    private static final int MOST_TICKS = 30_000;

    /** A bug that strikes by chance must not leave a script that seldom shows it. */
    private static final int RUNS_FOR_AN_ERRATIC_BUG = 4;

    private final CheckSetup setup;
    private final Finding finding;
    private final InputLayout layout;
    private final int runs;
    private InputScript best;
    private int attempts;
    private long ticks;

    private Shrinker(CheckSetup setup, Finding finding, InputScript script, boolean erratic) {
        this.setup = setup;
        this.finding = finding;
        layout = setup.clientGame.input();
        runs = erratic ? RUNS_FOR_AN_ERRATIC_BUG : 1;
        best = script;
    }

    static InputScript shrink(CheckSetup setup, Finding finding, InputScript script, boolean erratic) {
        Shrinker shrinker = new Shrinker(setup, finding, script, erratic);
        shrinker.dropPlayers();
        shrinker.simplifyFields();
        shrinker.dropTicks();
        shrinker.simplifyFields();
        return shrinker.best;
    }

    private void dropPlayers() {
        for (int place = best.players().size() - 1; place >= 0 && best.players().size() > 1; place--) {
            attempt(best.withoutPlayer(place));
        }
    }

    /** Tries each field at rest throughout, and failing that at its last value throughout. */
    private void simplifyFields() {
        Input idle = Input.idle(layout);
        for (int place = 0; place < best.players().size(); place++) {
            for (int i = 0; i < layout.pressed().slotCount(); i++) {
                int field = i;
                attempt(best.changed(place, input -> input.withoutPress(field)));
            }
            for (int i = 0; i < layout.held().slotCount(); i++) {
                Slot slot = layout.held().slot(i);
                attempt(best.changed(place, input -> input.with(slot, idle)));
                List<Input> inputs = best.players().get(place);
                attempt(best.changed(place, input -> input.with(slot, inputs.get(inputs.size() - 1))));
            }
        }
    }

    private void dropTicks() {
        for (int size = Integer.highestOneBit(best.ticks()); size > 0; size /= 2) {
            int from = 0;
            while (from < best.ticks()) {
                from += attempt(best.withoutTicks(from, from + size)) ? 0 : size;
            }
        }
    }

    private boolean attempt(InputScript candidate) {
        if (candidate.equals(best) || attempts >= MOST_ATTEMPTS || ticks >= MOST_TICKS) {
            return false;
        }
        attempts++;
        for (int run = 0; run < runs; run++) {
            ticks += (long) candidate.ticks() * candidate.players().size();
            if (!finding.isLike(CheckMatch.scripted(setup, candidate).run().finding())) {
                return false;
            }
        }
        best = candidate;
        return true;
    }
}
