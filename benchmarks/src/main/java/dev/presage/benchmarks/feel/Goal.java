package dev.presage.benchmarks.feel;

import dev.presage.benchmarks.report.Table;
import dev.presage.transport.Link;
import java.util.List;

/** One of the three standard links, with what is asked of Presage on it. */
record Goal(
        String name, Link link, Remote at20, Remote at60, double corrections, double waitMillis, double lockSeconds) {
    /** The most that each figure of remote motion may be. No frame may be frozen. */
    record Remote(double delayMillis, double speedErrorPercent, double circleStray, double squareStray) {}

    static final List<Goal> ALL = List.of(
            new Goal("clean", Link.CLEAN, new Remote(110, 1, 0.2, 4), new Remote(75, 2, 0.2, 3), 0, 25, 1),
            new Goal("typical", Link.TYPICAL, new Remote(130, 2, 3, 14), new Remote(110, 3, 1.4, 8), 0.5, 60, 1),
            new Goal("bad", Link.BAD, new Remote(225, 3, 4, 19), new Remote(200, 5, 2.1, 10), 2, 110, 2));

    /** A figure, with its target in brackets. */
    static String beside(double measured, int decimals, double atMost) {
        String target = Table.number(atMost, atMost == Math.rint(atMost) ? 0 : 1);
        return Table.number(measured, decimals) + " (" + target + (measured <= atMost ? ")" : ", MISSED)");
    }
}
