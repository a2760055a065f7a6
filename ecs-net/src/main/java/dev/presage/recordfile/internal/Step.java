package dev.presage.recordfile.internal;

import dev.presage.game.LeaveReason;
import dev.presage.schema.internal.ByteSource;
import java.util.List;

/** The kinds of record in a chunk of steps. */
public enum Step {
    START(1),
    JOIN(2),
    LEAVE(3),
    SILENCE(4),
    RESUME(5),
    EVENT(6),
    TICK(7),
    /** One of the next step's sends met a full event queue. */
    OVERFLOW(8),
    /** Something other than the rules changed the replicated state since the last step. */
    OUTSIDE_CHANGE(9),
    /** The next step threw, and is the last. */
    FAILURE(10),
    /** What a player said of their screen with the next tick's input. */
    VIEW(11),
    /** A player's client has built the level. */
    LOADED(12),
    /** The match moves to another level. */
    LEVEL(13),
    /** A player's round trip is published, where the rules can read it. */
    ROUND_TRIP(14);

    /** By their number in the file. */
    static final List<LeaveReason> LEAVE_REASONS = List.of(LeaveReason.QUIT, LeaveReason.TIMED_OUT, LeaveReason.KICKED);

    private static final List<Step> ALL = List.of(values());

    final int code;

    Step(int code) {
        this.code = code;
    }

    static Step read(ByteSource in) {
        int code = in.octet();
        for (int i = 0; i < ALL.size(); i++) {
            if (ALL.get(i).code == code) {
                return ALL.get(i);
            }
        }
        throw in.damaged("a step is of no known kind");
    }
}
