package dev.presage.cause.internal;

import dev.presage.connection.internal.PlainText;
import dev.presage.prediction.Cause;
import dev.presage.prediction.Correction;
import java.util.EnumMap;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.event.Level;

/** Logs diagnosed corrections: of each kind of cause at most one a second, so that a common one hides no other. */
final class CorrectionLog {
    private static final long QUIET_NANOS = 1_000_000_000L;

    private final Map<Cause.Kind, Long> quietUntilNanos = new EnumMap<>(Cause.Kind.class);
    private final Map<Cause.Kind, Integer> leftOut = new EnumMap<>(Cause.Kind.class);

    private final Logger logger;

    CorrectionLog(Logger logger) {
        this.logger = logger;
    }

    void log(Correction correction, long nowNanos) {
        Cause.Kind kind = correction.cause().kind();
        if (nowNanos < quietUntilNanos.getOrDefault(kind, 0L)) {
            leftOut.merge(kind, 1, Integer::sum);
            return;
        }
        quietUntilNanos.put(kind, nowNanos + QUIET_NANOS);
        Integer more = leftOut.remove(kind);
        logger.atLevel(kind == Cause.Kind.UNEXPLAINED ? Level.WARN : Level.INFO)
                .log(
                        "{}{}",
                        PlainText.line(correction.toString(), 1000),
                        more == null ? "" : " (and " + more + " of this kind since the last)");
    }
}
