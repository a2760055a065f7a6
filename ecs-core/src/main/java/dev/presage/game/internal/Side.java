package dev.presage.game.internal;

import dev.presage.game.Player;
import dev.presage.game.Simulation;
import dev.presage.schema.internal.NetworkIds;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What differs between the server and a client when a game's rules call {@link Simulation}. */
public interface Side {
    /** The result of {@link #pressOf} when no press fires. */
    long NO_PRESS = -1;

    default boolean isServer() {
        return false;
    }

    NetEntities<?> entities();

    /** Whether the game's simulation systems run here, which they do not while a recording is watched. */
    default boolean simulates() {
        return true;
    }

    /** How replicated references are resolved. */
    default NetworkIds references() {
        return entities();
    }

    /** Returns an entity that simulation may act on, or fails with the reason why it may not. */
    NetEntity simulated(int entity);

    /** The number of the press that fires on this entity in this tick. */
    default long pressOf(NetEntity entity) {
        return NO_PRESS;
    }

    /** Whether any client predicts the entity. */
    default boolean isPredicted(NetEntity entity) {
        return true;
    }

    /** Makes the entity for a spawn, with none of the game's replicated components yet. */
    NetEntity spawn(NetEntity parent, int spawnKey);

    default void onEffect(NetEntity entity, int key, Object effect) {}

    /** An entity has gained its first replicated component. */
    default void onReplicable(int entity) {}

    void onDeleted(int entity);

    default int localEntity() {
        return -1;
    }

    default List<Player> players() {
        return List.of();
    }

    default @Nullable Player player(int id) {
        return null;
    }

    default void broadcast(Record event) {}

    /** Deals with what a system or a hook threw and returns true, or returns false if the match must stop. */
    default boolean survives(String rule, Throwable failure) {
        return false;
    }
}
