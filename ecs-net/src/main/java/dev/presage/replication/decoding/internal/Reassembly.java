package dev.presage.replication.decoding.internal;

import dev.presage.replication.format.internal.BlobEntry;
import dev.presage.wire.internal.MalformedException;

/** The fragments of one long patch that have arrived. */
final class Reassembly {
    final long version;
    final byte[] patch;
    private final long base;
    private final boolean isDeflated;
    private final boolean[] arrived;
    private int missing;

    Reassembly(BlobEntry entry) {
        version = entry.version;
        base = entry.base;
        isDeflated = entry.isDeflated;
        patch = new byte[entry.patchBytes];
        missing = BlobEntry.fragmentsOf(entry.patchBytes);
        arrived = new boolean[missing];
    }

    /** Copies in a fragment, which does not count until it is {@linkplain #accept accepted}. Returns if it is the last. */
    boolean offer(BlobEntry entry, byte[] bytes) {
        if (entry.base != base || entry.isDeflated != isDeflated || entry.patchBytes != patch.length) {
            throw new MalformedException("the fragments of a patch disagree");
        }
        if (arrived[entry.fragment]) {
            return false;
        }
        System.arraycopy(bytes, 0, patch, entry.start(), entry.length());
        return missing == 1;
    }

    void accept(int fragment) {
        missing -= arrived[fragment] ? 0 : 1;
        arrived[fragment] = true;
    }
}
