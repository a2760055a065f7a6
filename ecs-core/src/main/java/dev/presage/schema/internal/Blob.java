package dev.presage.schema.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a component that has a collection or is too large for a row. They never change while its
 * {@link BlobStore} holds it.
 */
public final class Blob {
    /** The most that one component may be declared to hold. */
    public static final int MAX_BYTES = 4 << 20;

    final byte[] bytes;
    ComponentLayout layout;
    int length;
    long id;
    int markedInSweep;
    boolean isKept;

    /** Whether its content has been added again since the last sweep. */
    boolean isInUse;

    /** What predictors and onlookers receive in its place, once that has been asked. */
    @Nullable
    Blob withoutSecrets;

    @Nullable
    Blob rounded;

    Blob(ComponentLayout layout, int capacity) {
        this.layout = layout;
        bytes = new byte[capacity];
    }

    /** A hash of the content, so equal blobs of different worlds have the same one. */
    public long id() {
        return id;
    }

    public int length() {
        return length;
    }

    /** Lets it be read for as long as the caller likes, even once its store has dropped it. */
    public Blob keep() {
        isKept = true;
        return this;
    }

    /** Writes its id as a component's words. */
    public void putInto(int[] row, int at) {
        Words.putLong(row, at, 0, id);
    }

    /** Whether a component's words are its id. */
    public boolean isAt(int[] row, int at) {
        return Words.getLong(row, at, 0) == id;
    }

    boolean holds(ComponentLayout component, byte[] content, int count) {
        return layout == component && Arrays.equals(bytes, 0, length, content, 0, count);
    }
}
