package dev.presage.schema.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Codes a blob as its differences from one that the reader has: runs copied from that base, and the bytes between
 * them. It knows nothing of fields, so changing, inserting or removing anything costs about its own bytes.
 */
public final class BlobPatch {
    private static final byte[] EMPTY = {};
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    /** Shorter runs cost more to name than to repeat; one from elsewhere in the base is more often chance. */
    private static final int LEAST_RUN_IN_PLACE = 4;

    private static final int LEAST_MOVED_RUN = 12;

    /** The base is indexed only once the patch is this share of it, since most changes move nothing. */
    private static final int INDEXED_FROM_SHARE = 256;

    private static final int MAX_INDEX_BITS = 18;

    private final ByteSink result = new ByteSink();
    private int[] index = new int[0];
    private int indexBits;
    private byte[] base = EMPTY;
    private int baseLength;
    private byte[] target = EMPTY;
    private int targetLength;
    private int runStart;
    private int runLength;

    /** The most that a patch takes, however little it finds to copy. */
    public static int maxBytes(ComponentLayout layout) {
        return 2 * layout.maxBlobBytes + 2 * Long.BYTES;
    }

    /** @param from null if the reader has nothing */
    public void write(@Nullable Blob from, Blob to, ByteSink out) {
        base = from == null ? EMPTY : from.bytes;
        baseLength = from == null ? 0 : from.length;
        target = to.bytes;
        targetLength = to.length;
        indexBits = 0;
        int indexedFrom = out.length() + baseLength / INDEXED_FROM_SHARE;
        out.signed((long) targetLength - baseLength);
        runStart = 0;
        runLength = matchLength(0, 0);
        int at = 0;
        while (at + runLength < targetLength) {
            out.unsigned(runLength + 1L);
            at += runLength;
            int cursor = runStart + runLength;
            int literal = 0;
            while (at + literal < targetLength
                    && !findRun(at + literal, cursor + literal, out.length() + literal >= indexedFrom)) {
                literal++;
            }
            out.unsigned(literal);
            out.append(target, at, literal);
            at += literal;
            if (at == targetLength) {
                return;
            }
            out.signed((long) runStart - (cursor + literal));
        }
        if (at < targetLength) {
            out.unsigned(0);
        }
    }

    /** Applies a patch and checks the result, or fails as the source does. */
    public Blob read(ByteSource in, @Nullable Blob from, ComponentLayout layout, BlobStore store) {
        byte[] known = from == null ? EMPTY : from.bytes;
        int knownLength = from == null ? 0 : from.length;
        long length = knownLength + in.signed();
        in.require(length >= 0 && length <= layout.maxBlobBytes, "a component is longer than it is declared");
        result.clear();
        long cursor = 0;
        while (result.length() < length) {
            int left = (int) length - result.length();
            int stored = in.count(left);
            int run = stored == 0 ? left : stored - 1;
            in.require(cursor >= 0 && cursor <= knownLength - run, "a patch copies what its base lacks");
            result.append(known, (int) cursor, run);
            if (run < left) {
                int literal = in.count(left - run);
                result.append(in.bytes(), in.skip(literal), literal);
                cursor += run + literal + (result.length() < length ? in.signed() : 0);
            }
        }
        return store.addChecked(layout, in, result);
    }

    /** Looks for the longest run in the base: in step with the last one, in step with the end, or anywhere. */
    private boolean findRun(int at, int inStep, boolean anywhere) {
        if (baseLength == 0) {
            return false;
        }
        runStart = inStep;
        runLength = matchLength(inStep, at);
        boolean found = runLength >= LEAST_RUN_IN_PLACE;
        if (baseLength != targetLength) {
            found |= offer(baseLength - targetLength + at, at);
        }
        if (anywhere && at + runLength < targetLength && at + LEAST_MOVED_RUN <= targetLength) {
            if (indexBits == 0) {
                buildIndex();
            }
            found |= offer(index[hash(target, at)], at);
        }
        return found;
    }

    private boolean offer(int start, int at) {
        int length = matchLength(start, at);
        if (length < LEAST_MOVED_RUN || length <= runLength) {
            return false;
        }
        runStart = start;
        runLength = length;
        return true;
    }

    private int matchLength(int start, int at) {
        if (start < 0 || start >= baseLength || at >= targetLength || base[start] != target[at]) {
            return 0;
        }
        int mismatch = Arrays.mismatch(base, start, baseLength, target, at, targetLength);
        return mismatch < 0 ? targetLength - at : mismatch;
    }

    private void buildIndex() {
        indexBits = Math.min(MAX_INDEX_BITS, Integer.SIZE + 1 - Integer.numberOfLeadingZeros(baseLength));
        if (index.length < 1 << indexBits) {
            index = new int[1 << indexBits];
        }
        Arrays.fill(index, 0, 1 << indexBits, -1);
        // Backwards, so that of equal stretches the first is kept, which has the longest run after it.
        for (int start = baseLength - LEAST_MOVED_RUN; start >= 0; start--) {
            index[hash(base, start)] = start;
        }
    }

    private int hash(byte[] bytes, int start) {
        int hash = 0;
        for (int at = start; at < start + LEAST_MOVED_RUN; at += Integer.BYTES) {
            hash = (Integer.rotateLeft(hash, 15) ^ (int) INTS.get(bytes, at)) * 0x9E3779B1;
        }
        return hash >>> -indexBits;
    }
}
