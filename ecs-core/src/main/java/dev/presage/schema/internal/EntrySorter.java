package dev.presage.schema.internal;

import java.util.Arrays;
import org.agrona.collections.IntArrayList;

/**
 * Sorts the entries of a hash table by their bytes, so that equal tables give equal blobs whatever their history. It
 * keeps a stack of where entries start, since one may hold another table.
 */
final class EntrySorter {
    private final IntArrayList starts = new IntArrayList();
    private final ByteSink unsorted = new ByteSink();
    private int[] order = new int[0];
    private int[] merged = new int[0];

    void clear() {
        starts.clear();
    }

    /** Starts a table, and returns what to give {@link #sort}. */
    int begin() {
        return starts.size();
    }

    /** Call before each entry is written. */
    void addEntry(ByteSink out) {
        starts.addInt(out.length());
    }

    /** Sorts the entries at the end of {@code out}. Afterwards {@link #formerPlace} tells where each came from. */
    void sort(ByteSink out, int table) {
        int count = starts.size() - table;
        starts.addInt(out.length());
        if (order.length < count) {
            order = new int[2 * count];
            merged = new int[2 * count];
        }
        for (int i = 0; i < count; i++) {
            order[i] = i;
        }
        sort(out.bytes(), table, 0, count);
        int first = starts.getInt(table);
        unsorted.clear().append(out.bytes(), first, out.length() - first);
        out.setLength(first);
        for (int i = 0; i < count; i++) {
            int start = starts.getInt(table + order[i]);
            out.append(unsorted.bytes(), start - first, starts.getInt(table + order[i] + 1) - start);
        }
        while (starts.size() > table) {
            starts.removeAt(starts.size() - 1);
        }
    }

    int formerPlace(int place) {
        return order[place];
    }

    /** A merge sort, as the JDK sorts with a comparator only what is boxed. */
    private void sort(byte[] bytes, int table, int from, int to) {
        if (to - from < 2) {
            return;
        }
        int middle = (from + to) >>> 1;
        sort(bytes, table, from, middle);
        sort(bytes, table, middle, to);
        int left = from;
        int right = middle;
        for (int i = from; i < to; i++) {
            boolean takesLeft =
                    right == to || (left < middle && compare(bytes, table + order[left], table + order[right]) <= 0);
            merged[i] = order[takesLeft ? left++ : right++];
        }
        System.arraycopy(merged, from, order, from, to - from);
    }

    private int compare(byte[] bytes, int one, int other) {
        return Arrays.compareUnsigned(
                bytes,
                starts.getInt(one),
                starts.getInt(one + 1),
                bytes,
                starts.getInt(other),
                starts.getInt(other + 1));
    }
}
