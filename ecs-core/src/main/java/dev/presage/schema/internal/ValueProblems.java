package dev.presage.schema.internal;

import java.util.HashSet;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hears of values that cannot travel as they are. The nearest value that can is sent in their place. */
@FunctionalInterface
public interface ValueProblems {
    /** @param problem a sentence that names the field, the value and the remedy */
    void report(Slot slot, String problem);

    /** Logs each field's first problem, so that one bad value does not flood the log at every tick. */
    static ValueProblems logOncePerField() {
        Logger log = LoggerFactory.getLogger(ValueProblems.class);
        Set<Slot> reported = new HashSet<>();
        return (slot, problem) -> {
            if (reported.add(slot)) {
                log.error("{} Further problems with this field are not logged.", problem);
            }
        };
    }

    /** Fails at once, which is what a test wants. */
    static ValueProblems failing() {
        return (slot, problem) -> {
            throw new IllegalStateException(problem);
        };
    }
}
