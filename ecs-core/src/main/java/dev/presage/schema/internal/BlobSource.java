package dev.presage.schema.internal;

/** Finds the blobs that rows name. */
@FunctionalInterface
public interface BlobSource {
    /** The blob whose id is at this place in a row. */
    Blob get(int[] row, int at);
}
