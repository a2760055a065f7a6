package dev.presage.authority.internal;

import dev.presage.game.internal.NetEntity;
import org.agrona.collections.IntHashSet;
import org.agrona.collections.Long2LongHashMap;
import org.jspecify.annotations.Nullable;

/** What the server knows of a replicated entity besides its components. */
public final class ServerEntity extends NetEntity {
    private final long bornInRun;
    int ownerId;
    boolean isPlayerData;

    /** The player whose leaving deletes this entity, or 0. */
    int createdFor;

    /** Made by {@code Simulation.spawn}, and so the player's only while they own it. */
    boolean isSpawn;

    @Nullable
    IntHashSet predictors;

    /** By player: the tick until which they predict this entity for being near. */
    @Nullable
    Long2LongHashMap nearUntil;

    // For ContactSets.
    long chosenIn;
    long inheritedUntil;
    int simulatedPlace;
    byte serverMoves;

    ServerEntity(long bornInRun) {
        this.bornInRun = bornInRun;
    }

    /** A player's id, or 0. */
    public int ownerId() {
        return ownerId;
    }

    /** Whether {@code Player.predict} was called for this player. Owners and {@code AlwaysPredicted} come on top. */
    public boolean isPredictedBy(int playerId) {
        return predictors != null && predictors.contains(playerId);
    }

    /** Whether it holds a player's data, and so belongs to no level. */
    public boolean isPlayerData() {
        return isPlayerData;
    }

    public boolean hasPredictors() {
        return predictors != null && !predictors.isEmpty();
    }

    boolean isNear(int playerId) {
        return nearUntil(playerId) != 0;
    }

    long nearUntil(int playerId) {
        return nearUntil == null ? 0 : nearUntil.get(playerId);
    }

    /** @param untilTick 0 to end it */
    void setNear(int playerId, long untilTick) {
        nearUntil = nearUntil == null ? new Long2LongHashMap(0) : nearUntil;
        if (untilTick == 0) {
            nearUntil.remove(playerId);
        } else {
            nearUntil.put(playerId, untilTick);
        }
    }

    boolean isBornIn(long run) {
        return bornInRun == run;
    }

    void addPredictor(int playerId) {
        if (predictors == null) {
            predictors = new IntHashSet();
        }
        predictors.add(playerId);
    }
}
