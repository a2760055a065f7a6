package dev.presage.cause.internal;

import dev.presage.game.internal.Engine;
import dev.presage.game.internal.EntityRandom;
import dev.presage.game.internal.NetEntity;
import dev.presage.game.internal.Ownership;
import dev.presage.pose.PredictedPose;
import dev.presage.schema.internal.Audience;
import dev.presage.schema.internal.Blob;
import dev.presage.schema.internal.BlobStore;
import dev.presage.schema.internal.ComponentLayout;
import dev.presage.schema.internal.Kind;
import dev.presage.schema.internal.Schema;
import dev.presage.schema.internal.Slot;
import java.util.function.IntUnaryOperator;

/** Hashes of one entity's replicated state. Reused from entity to entity. */
final class Digest {
    int entity;
    int identity;
    boolean owned;

    /** Leaves out references, which a client may be unable to resolve, so that both sides can agree on it. */
    int values;

    int references;
    int referenceCount;
    int teleports;

    private final IntUnaryOperator takingReferences = this::takeReference;

    static int mix(int hash, int word) {
        return (int) (EntityRandom.mix(hash, word) >>> Integer.SIZE);
    }

    /** @param row room for any row */
    void read(Engine engine, NetEntity entity, int playerId, int[] row) {
        Ownership ownership = engine.ownershipOf(entity.entity);
        this.entity = entity.entity;
        identity = entity.identity();
        owned = ownership != null && ownership.owner == playerId;
        engine.rows().capture(entity.entity, row, 0);
        values = mix(row[0], row[1]);
        references = 0;
        referenceCount = 0;
        teleports = 0;
        int at = Schema.MASK_WORDS;
        for (long rest = Schema.mask(row, 0); rest != 0; rest &= rest - 1) {
            ComponentLayout layout = engine.game().schema().first(rest);
            for (int i = 0; i < layout.slotCount(); i++) {
                read(layout.slot(i), row, at);
                if (layout.type() == PredictedPose.class && layout.slot(i).kind() == Kind.BYTE) {
                    teleports = row[at + layout.slot(i).offset()];
                }
            }
            if (layout.isBlob()) {
                read(engine.rows().blobs(), engine.rows().blobs().get(row, at));
            }
            at += layout.words();
        }
    }

    private void read(BlobStore blobs, Blob exact) {
        Blob seen = blobs.seenBy(owned ? Audience.OWNER : Audience.PREDICTORS, exact);
        values = mix(
                values,
                Long.hashCode(blobs.withReferences(seen, takingReferences).id()));
    }

    /** Returns what stands for it in the values. */
    private int takeReference(int networkId) {
        references = mix(references, networkId);
        referenceCount += networkId == 0 ? 0 : 1;
        return 0;
    }

    private void read(Slot slot, int[] row, int at) {
        if (!owned && slot.rules().audience() == Audience.OWNER) {
            return;
        }
        if (slot.kind() == Kind.ENTITY) {
            takeReference(row[at + slot.offset()]);
            return;
        }
        for (int word = 0; word < slot.words(); word++) {
            values = mix(values, row[at + slot.offset() + word]);
        }
    }
}
