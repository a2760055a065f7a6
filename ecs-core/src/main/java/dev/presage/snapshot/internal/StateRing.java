package dev.presage.snapshot.internal;

import dev.presage.pose.PredictedPose;
import dev.presage.schema.internal.BlobStore;
import dev.presage.schema.internal.Schema;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One entity's raw rows, sorted by tick. It grows up to a limit, and then forgets the oldest. */
public final class StateRing {
    private static final int FIRST_CAPACITY = 4;

    private @Nullable Schema schema;
    private int limit = 1;
    private long[] ticks = new long[0];
    private boolean[] exact = new boolean[0];
    private int[] rows = new int[0];
    private int stride;
    private int head;
    private int size;

    public static StateRing of(HoldsStates history) {
        return history.states;
    }

    public StateRing configure(Schema rowSchema, int mostStates) {
        schema = rowSchema;
        limit = mostStates;
        return this;
    }

    public Schema schema() {
        return Objects.requireNonNull(schema);
    }

    public int size() {
        return size;
    }

    public void clear() {
        size = 0;
    }

    public long tick(int index) {
        return ticks[place(index)];
    }

    /** Whether the server sent this state to be predicted, and so without rounding. */
    public boolean isExact(int index) {
        return exact[place(index)];
    }

    /** The live array that holds every row, valid until the next {@link #put}. */
    public int[] rows() {
        return rows;
    }

    /** Where a state's row starts in {@link #rows()}. */
    public int at(int index) {
        return place(index) * stride;
    }

    /** The newest state at or before a tick, or -1. */
    public int indexAt(double tick) {
        int index = size - 1;
        while (index >= 0 && tick(index) > tick) {
            index--;
        }
        return index;
    }

    /** The state of exactly this tick, or -1. */
    public int indexOf(long tick) {
        int index = indexAt((double) tick);
        return index >= 0 && tick(index) == tick ? index : -1;
    }

    public boolean readPose(int index, PredictedPose result) {
        return schema().readPose(rows, at(index), result);
    }

    public void markBlobs(BlobStore store) {
        for (int i = 0; i < size; i++) {
            store.mark(rows, at(i));
        }
    }

    /** Sorts a state in. One for a tick that is already held, or older than a full history, is ignored. */
    public void put(long tick, int[] raw, int at, boolean isExact) {
        int index = indexAt((double) tick) + 1;
        if ((index > 0 && tick(index - 1) == tick) || (index == 0 && size == limit)) {
            return;
        }
        if (size == limit) {
            head = place(1);
            size--;
            index--;
        }
        int words = schema().rowWords(Schema.mask(raw, at));
        if (size == ticks.length || words > stride) {
            int capacity = size < ticks.length ? ticks.length : Math.min(limit, Math.max(FIRST_CAPACITY, 2 * size));
            resize(capacity, Math.max(stride, words));
        }
        for (int later = size++; later > index; later--) {
            write(later, tick(later - 1), rows, at(later - 1), stride, isExact(later - 1));
        }
        write(index, tick, raw, at, words, isExact);
    }

    private void write(int index, long tick, int[] raw, int at, int words, boolean isExact) {
        ticks[place(index)] = tick;
        exact[place(index)] = isExact;
        System.arraycopy(raw, at, rows, at(index), words);
    }

    private void resize(int capacity, int newStride) {
        long[] newTicks = new long[capacity];
        boolean[] newExact = new boolean[capacity];
        int[] newRows = new int[capacity * newStride];
        for (int i = 0; i < size; i++) {
            newTicks[i] = tick(i);
            newExact[i] = isExact(i);
            System.arraycopy(rows, at(i), newRows, i * newStride, stride);
        }
        ticks = newTicks;
        exact = newExact;
        rows = newRows;
        stride = newStride;
        head = 0;
    }

    private int place(int index) {
        int place = head + index;
        return place < ticks.length ? place : place - ticks.length;
    }
}
