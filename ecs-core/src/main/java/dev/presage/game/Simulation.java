package dev.presage.game;

import com.artemis.Archetype;
import com.artemis.BaseSystem;
import dev.presage.game.internal.CurrentLevel;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.NetEntity;
import dev.presage.game.internal.Ownership;
import dev.presage.game.internal.RosterTable;
import java.util.List;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * What a game's systems may ask of Presage, on either side. Every Presage world has one: declare a field of this type
 * in a system, or call {@code world.getSystem(Simulation.class)}.
 */
public final class Simulation extends BaseSystem {
    private Engine engine;
    private RosterTable roster;
    private CurrentLevel level;

    @Override
    protected void initialize() {
        engine = Engine.require(world, Engine.class, this);
        roster = Engine.require(world, RosterTable.class, this);
        level = Engine.require(world, CurrentLevel.class, this);
    }

    /** The tick being simulated, or between ticks the last one. A server that stalls for long skips some. */
    public long tick() {
        return engine.tick();
    }

    /** The current level's. Known on a client from the moment it joins, and so in setup hooks and simulation. */
    public MatchSettings settings() {
        return engine.settings();
    }

    public boolean isServer() {
        return engine.side().isServer();
    }

    /** Whether this tick has been predicted before. Rules must not depend on it. */
    public boolean isReplaying() {
        return engine.isReplaying();
    }

    /**
     * Creates an entity with a {@code PredictedPose} at its parent's, with the parent's owner and predictors. Called
     * from simulation, it appears at once on a predicting client and then becomes the server's entity. Delete it with
     * {@code world.delete}, as any other.
     */
    public int spawn(int parent) {
        return engine.spawn(parent);
    }

    /** As {@link #spawn(int)}, with the components of an archetype too. */
    public int spawn(int parent, Archetype archetype) {
        return engine.spawn(parent, archetype);
    }

    /**
     * Raises an effect, such as a sound, on the clients that predict the entity. It plays once, however often its tick
     * is replayed. Effects are told apart by class, or by constant for an enum.
     */
    public void effect(int entity, Object effect) {
        engine.effect(entity, effect);
    }

    /**
     * Random numbers that are the same for this entity and tick on the server, in prediction and in replay. Use the
     * result at once, as it is shared. Clients can foresee these numbers, so keep secrets to another source.
     */
    public RandomGenerator random(int entity) {
        return engine.random(entity);
    }

    /** The id by which both sides know an entity: 0 if it is not replicated, negative while its spawn is predicted. */
    public int networkId(int entity) {
        return engine.entities().networkIdOf(entity);
    }

    /**
     * A number for an entity that is the same on the server and on every client that predicts it, even while its spawn
     * is predicted; 0 if it is not replicated. Sort by it where the order of entities decides a result.
     */
    public int stableId(int entity) {
        NetEntity known = engine.entities().ofEntity(entity);
        return known == null ? 0 : known.identity();
    }

    /** The entity with this network id, or -1. */
    public int entityOf(int networkId) {
        return engine.entities().entityOf(networkId);
    }

    /** The id of the player who owns an entity, or 0. */
    public int ownerPlayerId(int entity) {
        Ownership ownership = engine.ownershipOf(entity);
        return ownership == null ? 0 : ownership.owner;
    }

    /** Whether a player's input steers this entity. */
    public boolean isControlled(int entity) {
        Ownership ownership = engine.ownershipOf(entity);
        return ownership != null && ownership.controlled;
    }

    /** On a client, the entity that its player controls. Otherwise -1. */
    public int localEntity() {
        return engine.side().localEntity();
    }

    /** Everyone in the match, as every side may know them. */
    public Roster roster() {
        return roster;
    }

    /** The current level, and the way to the next. */
    public Levels levels() {
        return level;
    }

    /** On the server, everyone in the match, in the order they joined. Empty on a client, which has {@link #roster()}. */
    public List<Player> players() {
        return engine.side().players();
    }

    /** On the server, the player who owns an entity, if any. Null on a client. */
    public @Nullable Player owner(int entity) {
        return engine.side().player(ownerPlayerId(entity));
    }

    /**
     * On the server, sends a declared event to every player. One who has too many unacknowledged events is kicked,
     * so that a slow client cannot stop the match. Does nothing on a client.
     */
    public void broadcast(Record event) {
        engine.side().broadcast(event);
    }

    /** Listens for one of the server's events, on a client or in a recording's playback. The server hears none. */
    public <T extends Record> void onEvent(Class<T> type, Consumer<T> listener) {
        engine.listen(type, listener);
    }

    @Override
    protected void processSystem() {}
}
