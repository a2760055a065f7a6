package dev.presage.diagnostics;

import dev.presage.schema.internal.Blob;
import dev.presage.schema.internal.BlobSource;
import java.util.List;

/** The replicated state of a predicted entity at one moment. Its references are identities, on which both sides agree. */
record EntityState(int networkId, boolean owned, boolean controlled, int[] row, List<Blob> blobs)
        implements BlobSource {
    @Override
    public Blob get(int[] words, int at) {
        return blobs.stream().filter(blob -> blob.isAt(words, at)).findFirst().orElseThrow();
    }
}
