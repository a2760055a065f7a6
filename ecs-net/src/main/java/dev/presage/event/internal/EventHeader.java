package dev.presage.event.internal;

import com.artemis.Entity;
import dev.presage.replication.format.internal.Limits;
import dev.presage.schema.internal.NetworkIds;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What the server puts in front of an event: the entities that it names, and the state that it waits for. The event's
 * own fields name an entity by its place in this header, from 1.
 *
 * @param snapshotDelay ticks from the event's to the first snapshot that shows its changes, or {@link #NO_SNAPSHOT}
 * @param complete whether that snapshot covered the whole view, with nothing deferred
 * @param networkIds 0 for an entity that is not replicated
 * @param slots each entity's slot in that snapshot, or {@link #NO_SLOT}
 */
@SuppressWarnings("ArrayRecordComponent")
public record EventHeader(long snapshotDelay, boolean complete, int[] networkIds, int[] slots) {
    public static final long NO_SNAPSHOT = -1;
    public static final int NO_SLOT = -1;

    /** The most that one entity adds to a header. */
    static final int BYTES_PER_ENTITY = 12;

    public boolean awaitsSnapshot() {
        return snapshotDelay != NO_SNAPSHOT;
    }

    byte[] prependTo(byte[] event, BitWriter out) {
        out.clear().unsigned(snapshotDelay + 1, 0);
        out.flag(complete);
        out.unsigned(networkIds.length, 0);
        for (int i = 0; i < networkIds.length; i++) {
            out.unsigned(networkIds[i], 6);
            out.unsigned(slots[i] + 1L, 2);
        }
        byte[] message = Arrays.copyOf(out.array(), out.byteCount() + event.length);
        System.arraycopy(event, 0, message, out.byteCount(), event.length);
        return message;
    }

    /** The event starts at the next whole byte. */
    public static EventHeader read(BitReader in) {
        long snapshotDelay = in.count(0, Integer.MAX_VALUE) - 1L;
        boolean complete = in.flag();
        int[] networkIds = new int[in.count(0, in.remainingBits() / Byte.SIZE)];
        int[] slots = new int[networkIds.length];
        for (int i = 0; i < networkIds.length; i++) {
            networkIds[i] = in.count(6, Integer.MAX_VALUE);
            slots[i] = in.count(2, Limits.MAX_SLOTS) - 1;
        }
        return new EventHeader(snapshotDelay, complete, networkIds, slots);
    }

    /** Turns the places in the event's fields into a world's entities. */
    public NetworkIds resolvedBy(NetworkIds world) {
        return new NetworkIds() {
            @Override
            public @Nullable Entity objectOf(int entity) {
                return world.objectOf(entity);
            }

            @Override
            public int networkIdOf(int entity) {
                throw new UnsupportedOperationException("A header that has arrived is only read.");
            }

            @Override
            public int entityOf(int place) {
                return place < 1 || place > networkIds.length ? -1 : world.entityOf(networkIds[place - 1]);
            }
        };
    }
}
