package dev.presage.replication.format.internal;

import dev.presage.schema.internal.BlobPatch;
import dev.presage.schema.internal.Schema;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import dev.presage.wire.internal.MalformedException;

/** The start of a patch in a datagram, or of one fragment of a patch that is too long for that. Its bytes follow. */
public final class BlobEntry {
    public static final int FRAGMENT_BYTES = 1000;

    /** The most that all but the bytes take. */
    public static final int MAX_BITS = 256;

    /** Stands for the base of a patch that needs none. */
    public static final long NO_BASE = Long.MIN_VALUE;

    public int slot;
    public int component;

    /** The snapshot since which the component has been what the patch makes it. */
    public long version;

    public long base;
    public boolean isDeflated;

    /** The length of the whole patch. */
    public int patchBytes;

    public int fragment;

    public static int fragmentsOf(int patchBytes) {
        return (patchBytes + FRAGMENT_BYTES - 1) / FRAGMENT_BYTES;
    }

    /** Where this entry's bytes start in the patch. */
    public int start() {
        return fragment * FRAGMENT_BYTES;
    }

    public int length() {
        return Math.min(FRAGMENT_BYTES, patchBytes - start());
    }

    /** @param at where the whole patch starts in {@code patch} */
    public void write(BitWriter out, long snapshot, byte[] patch, int at) {
        out.unsigned(slot, 3);
        out.unsigned(component, 2);
        out.unsigned(snapshot - version, 2);
        out.unsigned(base == NO_BASE ? 0 : version - base, 2);
        out.flag(isDeflated);
        out.unsigned(patchBytes - 1L, 3);
        if (patchBytes > FRAGMENT_BYTES) {
            out.unsigned(fragment, 4);
        }
        for (int i = 0; i < length(); i++) {
            out.bits(patch[at + start() + i], Byte.SIZE);
        }
    }

    /** Also reads the entry's bytes, into the start of an array of {@link #FRAGMENT_BYTES}. */
    public void read(BitReader in, long snapshot, Schema schema, byte[] bytes) {
        slot = in.count(3, Limits.MAX_SLOTS - 1);
        component = in.count(2, schema.componentCount() - 1);
        if (!schema.component(component).isBlob()) {
            throw new MalformedException("a patch is for a component that is no blob");
        }
        version = snapshot - in.unsigned(2);
        long gap = in.unsigned(2);
        base = gap == 0 ? NO_BASE : version - gap;
        isDeflated = in.flag();
        patchBytes = in.count(3, BlobPatch.maxBytes(schema.component(component)) - 1) + 1;
        fragment = patchBytes > FRAGMENT_BYTES ? in.count(4, fragmentsOf(patchBytes) - 1) : 0;
        for (int i = 0; i < length(); i++) {
            bytes[i] = (byte) in.bits(Byte.SIZE);
        }
    }
}
