package dev.presage.cause.internal;

import dev.presage.game.internal.Engine;
import dev.presage.game.internal.EntityRandom;
import dev.presage.game.internal.NetEntity;
import dev.presage.game.internal.Ownership;
import dev.presage.pose.PredictedPose;
import dev.presage.schema.internal.Audience;
import dev.presage.schema.internal.ComponentLayout;
import dev.presage.schema.internal.Kind;
import dev.presage.schema.internal.Schema;
import dev.presage.schema.internal.Slot;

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
            at += layout.words();
        }
    }

    private void read(Slot slot, int[] row, int at) {
        if (!owned && slot.rules().audience() == Audience.OWNER) {
            return;
        }
        if (slot.kind() == Kind.ENTITY) {
            references = mix(references, row[at + slot.offset()]);
            referenceCount += row[at + slot.offset()] == 0 ? 0 : 1;
            return;
        }
        for (int word = 0; word < slot.words(); word++) {
            values = mix(values, row[at + slot.offset() + word]);
        }
    }
}
