package dev.presage.replication.capture.internal;

import dev.presage.replication.format.internal.Role;
import dev.presage.schema.internal.Schema;
import java.util.Arrays;

/** The rows of one snapshot in one {@link Role}, end to end, found by Artemis id. */
public final class RowTable {
    static final int ABSENT = 0;

    private static final int[] EMPTY = {};

    public int[] words = EMPTY;
    public int[] offsets = EMPTY;
    private int end = 1;

    void clear() {
        if (end > 1) {
            Arrays.fill(offsets, ABSENT);
        }
        end = 1;
    }

    int offsetOf(int entity) {
        return entity < offsets.length ? offsets[entity] : ABSENT;
    }

    /** Makes room for the entity's row, and returns where to write it. */
    int begin(int entity) {
        if (entity >= offsets.length) {
            offsets = Arrays.copyOf(offsets, entity + entity / 2 + 16);
        }
        if (end + Schema.MAX_ROW_WORDS > words.length) {
            words = Arrays.copyOf(words, end + end / 2 + 2 * Schema.MAX_ROW_WORDS);
        }
        offsets[entity] = end;
        return end;
    }

    void finish(int length) {
        end += length;
    }

    /** Whether the entity's row equals another. The masks come first, so a shorter row differs before it ends. */
    boolean holds(int entity, int[] row, int at, int length) {
        int offset = offsetOf(entity);
        if (offset == ABSENT) {
            return false;
        }
        for (int i = 0; i < length; i++) {
            if (words[offset + i] != row[at + i]) {
                return false;
            }
        }
        return true;
    }
}
