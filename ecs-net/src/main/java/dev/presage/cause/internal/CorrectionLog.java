package dev.presage.cause.internal;

import dev.presage.connection.internal.PlainText;
import dev.presage.prediction.Cause;
import dev.presage.prediction.Correction;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs diagnosed corrections: of each kind of cause at most one a second, so that a common one hides no other. */
final class CorrectionLog {
    private static final Logger LOG = LoggerFactory.getLogger(Correction.class);
    private static final long QUIET_NANOS = 1_000_000_000L;

    private final Map<Cause.Kind, Long> quietUntilNanos = new java.util.EnumMap<>(Cause.Kind.class);
    private final Map<Cause.Kind, Integer> leftOut = new java.util.EnumMap<>(Cause.Kind.class);

    void log(Correction correction, long nowNanos) {
        Cause.Kind kind = correction.cause().kind();
        if (nowNanos < quietUntilNanos.getOrDefault(kind, 0L)) {
            leftOut.merge(kind, 1, Integer::sum);
            return;
        }
        quietUntilNanos.put(kind, nowNanos + QUIET_NANOS);
        Integer more = leftOut.remove(kind);
        LOG.atLevel(kind == Cause.Kind.UNEXPLAINED ? org.slf4j.event.Level.WARN : org.slf4j.event.Level.INFO)
                .log(
                        "{}{}",
                        PlainText.line(correction.toString(), 1000),
                        more == null ? "" : " (and " + more + " of this kind since the last)");
    }
}
