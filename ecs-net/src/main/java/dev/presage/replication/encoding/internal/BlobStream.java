package dev.presage.replication.encoding.internal;

import dev.presage.replication.format.internal.BlobEntry;
import dev.presage.schema.internal.Blob;
import org.jspecify.annotations.Nullable;

/** What one client holds of one component of the entity in a slot, and what it has yet to be given. */
final class BlobStream {
    final int slot;
    final int component;

    /** The newest version that the client has acknowledged, which every patch starts from. */
    @Nullable
    Blob base;

    long baseVersion = BlobEntry.NO_BASE;

    @Nullable
    Blob newest;

    long newestVersion;

    /** The patch that goes with the entity's entry in the newest snapshot. */
    PatchPool.@Nullable Patch attached;

    /** While there is one, nothing newer is sent. */
    @Nullable
    Transfer transfer;

    /** The stream of the slot's next component. */
    @Nullable
    BlobStream next;

    BlobStream(int slot, int component) {
        this.slot = slot;
        this.component = component;
    }

    /** Fills in all but the patch's length and form. */
    BlobEntry describe(BlobEntry entry, long version) {
        entry.slot = slot;
        entry.component = component;
        entry.version = version;
        entry.base = baseVersion;
        entry.fragment = 0;
        return entry;
    }
}
