package dev.presage.diagnostics;

import dev.presage.cause.internal.ClassNames;
import dev.presage.connection.internal.PlainText;
import dev.presage.game.internal.RecentActions;
import java.util.List;
import java.util.stream.Collectors;

/** Follows a finding up: it shrinks the inputs, looks for the cause, and writes the failure. */
final class Investigation {
    private static final int REPEATS = 3;
    private static final int MOST_DIFFERENCES = 4;
    private static final int LINE_CHARS = 100;
    private static final String INDENT = " ".repeat(11);

    private final CheckSetup setup;
    private Finding finding;
    private InputScript script;
    private int reproduced;
    private boolean erratic;

    Investigation(CheckSetup setup, Finding finding, InputScript script) {
        this.setup = setup;
        this.finding = finding;
        this.script = script;
    }

    AssertionError conclude(boolean shrink) {
        repeat();
        if (shrink && reproduced > 0) {
            script = Shrinker.shrink(setup, finding, script, erratic);
            repeat();
        }
        String inputs = "\n  inputs:  " + new ScriptText(setup.clientGame.input()).format(script) + "\n" + advice();
        String ending = setup.warnings().stream()
                        .map(warning -> "\n  warning: " + wrap(warning))
                        .collect(Collectors.joining())
                + inputs;
        if (finding instanceof Finding.Crash crash) {
            return new AssertionError(crash.thrown().getMessage() + ending, crash.thrown());
        }
        if (finding instanceof Finding.Fault fault) {
            return new AssertionError(fault.observed() + "\n  likely:  " + wrap(fault.likely()) + ending);
        }
        return new AssertionError(describe((Finding.Divergence) finding) + ending);
    }

    /** Plays the script a few times, to see whether it fails, and whether always alike. */
    private void repeat() {
        reproduced = 0;
        int stage = finding instanceof Finding.Divergence divergence ? divergence.stage() : -1;
        for (int i = 0; i < REPEATS; i++) {
            Finding again =
                    CheckMatch.scripted(setup, script).suspecting(stage).run().finding();
            if (again != null && finding.isLike(again)) {
                erratic |= reproduced++ > 0 && !valuesOf(again).equals(valuesOf(finding));
                finding = again;
            }
        }
        erratic |= reproduced < REPEATS;
    }

    private static List<Difference> valuesOf(Finding finding) {
        return finding instanceof Finding.Divergence divergence ? divergence.differences() : List.of();
    }

    private String describe(Finding.Divergence divergence) {
        boolean sides = divergence.expected().onServer;
        StringBuilder text = new StringBuilder(
                        sides ? "Client and server part" : "A replay parts from the run before it")
                .append(" at tick ")
                .append(divergence.tick())
                .append(", after ")
                .append(ClassNames.of(divergence.system()))
                .append(divergence
                        .notifiedStages()
                        .mapToObj(stage -> " and the inserted() or removed() of "
                                + ClassNames.of(divergence.actual().systems.get(stage)))
                        .collect(Collectors.joining()))
                .append(script.players().size() > 1 ? ", for player " + (divergence.place() + 1) + "." : ".");
        String entity = "";
        for (Difference each :
                divergence.differences().stream().limit(MOST_DIFFERENCES).toList()) {
            text.append(
                            each.entity().equals(entity)
                                    ? ""
                                    : "\n  entity:  " + each.entity().replaceFirst("^entity ", ""))
                    .append("\n  field:   ")
                    .append(each.field())
                    .append(" is ")
                    .append(shorten(each.expected()))
                    .append(sides ? " on the server, and " : " at first, and ")
                    .append(shorten(each.actual()))
                    .append(sides ? " on the client" : " in the replay");
            entity = each.entity();
        }
        if (divergence.differences().size() > MOST_DIFFERENCES) {
            text.append('\n')
                    .append(INDENT)
                    .append("and ")
                    .append(divergence.differences().size() - MOST_DIFFERENCES)
                    .append(" more");
        }
        if (divergence.differences().get(0).field().startsWith(RecentActions.STORED_NAME)) {
            text.append('\n').append(INDENT).append("That is, the runs raised different effects.");
        }
        return text + "\n  likely:  " + wrap(new LikelyCauses(setup, script, divergence).likelyCause(erratic));
    }

    private String advice() {
        return reproduced == REPEATS
                ? "Pass these inputs to PredictionCheck.replay to see it again."
                : "Passed to PredictionCheck.replay, these inputs showed it in " + reproduced + " of " + REPEATS
                        + " runs: it also depends on chance, on real time or on a bot's events.";
    }

    static String shorten(String value) {
        return PlainText.line(value, LINE_CHARS);
    }

    private static String wrap(String sentences) {
        return sentences
                .replaceAll("(.{1," + (LINE_CHARS - INDENT.length()) + "})(?: |$)", "$1\n")
                .strip()
                .replace("\n", "\n" + INDENT);
    }
}
