package dev.presage.replica.internal;

import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.Entity;
import com.artemis.utils.Bag;
import com.artemis.utils.IntBag;
import dev.presage.game.Predicted;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.GameDefinition;
import dev.presage.game.internal.NetEntities;
import dev.presage.game.internal.NetEntity;
import dev.presage.game.internal.Ownership;
import dev.presage.game.internal.Service;
import dev.presage.game.internal.Side;
import dev.presage.game.internal.TickObserver;
import dev.presage.game.internal.Ticks;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;
import dev.presage.pose.internal.Bookkeeping;
import dev.presage.schema.internal.BlobStore;
import dev.presage.schema.internal.NetworkIds;
import dev.presage.schema.internal.Schema;
import dev.presage.snapshot.internal.StateRing;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/** A client's {@link Side}: it takes the server's states, and keeps an Artemis entity for each network id. */
@SuppressWarnings("NullAway.Init")
public final class Replica extends Service implements Side, NetworkIds, TickObserver, BlobStore.Holder {
    /** Hears what predicted simulation does. */
    public interface Actions {
        void onSpawn(ClientEntity parent, ClientEntity spawned);

        void onEffect(ClientEntity entity, int key, Object effect);

        long pressOf(NetEntity entity);
    }

    /** Covers the states that lie ahead of the render time, and one behind the oldest that is drawn. */
    private static final int SPARE_STATES = 2;

    private final Engine engine;
    private final Schema schema;
    private final NetEntities<ClientEntity> entities = new NetEntities<>();
    private final List<ClientEntity> predicted = new ArrayList<>();
    private final List<ClientEntity> departing = new ArrayList<>();
    private final Int2ObjectHashMap<ClientEntity> bySpawnKey = new Int2ObjectHashMap<>();
    private final Ownership ownership = new Ownership();
    private final Duration historyLength;
    private final int[] blankSpawn = new int[Schema.MAX_ROW_WORDS];
    private final List<ClientEntity> deleted = new ArrayList<>();
    private final IntBag deletedIds = new IntBag();
    private final Bag<Component> components = new Bag<>();
    private int appearances;
    private boolean awaitsPurge;
    private Predicate<ClientEntity> isAwaited = departed -> false;
    private @Nullable Actions actions;
    private @Nullable ClientEntity controlled;
    private int playerId;
    private int lastProvisionalId;
    private long baselineTick = Long.MIN_VALUE;
    private long settledPresses;
    private ComponentMapper<Predicted> markers;

    public Replica(Engine engine, Duration historyLength) {
        engine.attach(this);
        engine.loop().observe(this);
        this.engine = engine;
        this.historyLength = historyLength;
        schema = engine.game().schema();
        Schema.setMask(blankSpawn, 0, 1L << Schema.POSE | 1L << GameDefinition.OWNERSHIP);
        schema.component(Schema.POSE).capture(new PredictedPose(), blankSpawn, Schema.MASK_WORDS, engine.problems());
    }

    /** Forgets any earlier match. */
    public void begin(int localPlayerId) {
        while (entities.size() > 0) {
            discard(entities.at(entities.size() - 1));
        }
        engine.flush();
        engine.rows().blobs().addHolder(this);
        playerId = localPlayerId;
        baselineTick = Long.MIN_VALUE;
    }

    public void onState(int networkId, long tick, int[] raw, int at, boolean exact) {
        ClientEntity known = entities.ofNetworkId(networkId);
        if (known != null && known.isKept) {
            if (tick < known.despawnTick) {
                return;
            }
            discard(known);
            known = null;
        }
        if (known == null) {
            known = meet(networkId, readOwnership(raw, at).spawnKey);
        }
        if (tick >= known.despawnTick) {
            known.despawnTick = ClientEntity.NEVER;
            departing.remove(known);
        }
        known.states().put(tick, raw, at, exact);
        if (exact && known.prediction == null && tick > baselineTick) {
            known.prediction = new PredictionState();
            predicted.add(known);
        }
        if (known.prediction == null || known.prediction.stage == PredictionState.Stage.OFFERED) {
            materialise(known);
        }
    }

    public void onRemoved(int networkId, long tick) {
        ClientEntity known = entities.ofNetworkId(networkId);
        if (known != null && known.despawnTick == ClientEntity.NEVER) {
            known.despawnTick = tick;
            departing.add(known);
        }
    }

    /**
     * Everything predicted has arrived for this tick.
     *
     * @param firstUnsettledPress the first press that the server had neither fired nor dropped by then
     */
    public void onBaseline(long tick, long firstUnsettledPress) {
        if (tick <= baselineTick) {
            return;
        }
        baselineTick = tick;
        settledPresses = firstUnsettledPress;
        controlled = null;
        for (int i = 0; i < predicted.size(); i++) {
            StateRing states = predicted.get(i).states();
            int index = states.indexOf(tick);
            if (index >= 0
                    && readOwnership(states.rows(), states.at(index)).controlled
                    && ownership.owner == playerId) {
                controlled = predicted.get(i);
            }
        }
    }

    /** Deletes the remote entities whose despawn the render time has reached. */
    public void retire(double renderTick) {
        for (int i = departing.size() - 1; i >= 0; i--) {
            ClientEntity leaving = departing.get(i);
            if ((leaving.isKept || leaving.despawnTick <= renderTick)
                    && !leaving.isPredicted()
                    && !isAwaited.test(leaving)) {
                discard(leaving);
            }
        }
        if (awaitsPurge) {
            // No system may see a reference to what is gone, here or as a snapshot arrived.
            engine.flush();
        }
    }

    /** {@link Long#MIN_VALUE} before the first. */
    public long baselineTick() {
        return baselineTick;
    }

    public int playerId() {
        return playerId;
    }

    public long settledPresses() {
        return settledPresses;
    }

    /** The entities with a {@link PredictionState}. Ending one's prediction leaves those before it in place. */
    public List<ClientEntity> predicted() {
        return predicted;
    }

    public void setActions(Actions listener) {
        actions = listener;
    }

    @Override
    public void markBlobs(BlobStore store) {
        for (int i = 0; i < entities.size(); i++) {
            ClientEntity known = entities.at(i);
            known.states().markBlobs(store);
            if (known.prediction != null && known.prediction.predictedStates != null) {
                known.prediction.predictedStates.markBlobs(store);
            }
        }
    }

    /** Gives an entity an Artemis id again, if simulation or the game deleted it. */
    public void materialise(ClientEntity known) {
        if (known.entity < 0) {
            entities.attach(known, world.create());
            if (!known.isProvisional()) {
                world.edit(known.entity).add(known.history);
            }
            if (known.prediction != null && known.prediction.beforeDeletion != null) {
                known.prediction.beforeDeletion.restore(world, known.entity);
                show(known);
                StateRing states = known.states();
                if (states.size() > 0) {
                    // What was saved may name entities that have gone since.
                    engine.rows().apply(known.entity, states.rows(), states.at(states.size() - 1), 1L << Schema.POSE);
                }
            }
        }
    }

    /** Puts an entity into the predicted world. */
    public void simulate(ClientEntity known) {
        materialise(known);
        show(known);
        known.prediction().stage = PredictionState.Stage.SIMULATED;
        if (!markers.has(known.entity)) {
            world.edit(known.entity).add(known.prediction().marker);
        }
    }

    /** The entity has its components from now on, so references may name it. */
    public void show(ClientEntity known) {
        appearances += known.shown ? 0 : 1;
        known.shown = true;
    }

    /** Changes whenever a reference that was -1 may have gained a target. */
    public int appearances() {
        return appearances;
    }

    @Override
    public NetworkIds references() {
        return this;
    }

    @Override
    public int networkIdOf(int entity) {
        return entities.networkIdOf(entity);
    }

    @Override
    public int entityOf(int networkId) {
        ClientEntity known = entities.ofNetworkId(networkId);
        return known != null && known.shown ? known.entity : -1;
    }

    @Override
    public @Nullable Entity objectOf(int entity) {
        return entities.objectOf(entity);
    }

    public void endPrediction(ClientEntity known) {
        if (known.prediction != null) {
            known.prediction = null;
            predicted.remove(known);
            if (bySpawnKey.get(known.spawnKey) == known) {
                bySpawnKey.remove(known.spawnKey);
            }
        }
    }

    /** Puts off deleting what has left the view while an event needs it. */
    public void keepDepartedWhile(Predicate<ClientEntity> needed) {
        isAwaited = needed;
    }

    /** Ends a predicted entity that the baseline lacks. Its marker must be off. */
    public void despawn(ClientEntity known) {
        if (known.entity < 0 || known.despawnTick == ClientEntity.NEVER || !isAwaited.test(known)) {
            discard(known);
            return;
        }
        endPrediction(known);
        known.isKept = true;
        // Without a history it is not drawn again from its past.
        world.edit(known.entity).remove(known.history);
    }

    public void discard(ClientEntity known) {
        endPrediction(known);
        if (known.despawnTick != ClientEntity.NEVER) {
            departing.remove(known);
        }
        if (known.entity >= 0) {
            world.delete(known.entity);
            awaitsPurge = true;
        }
        entities.remove(known);
    }

    private ClientEntity meet(int networkId, int spawnKey) {
        ClientEntity twin = bySpawnKey.get(spawnKey);
        if (twin == null || !twin.isProvisional()) {
            return add(networkId, spawnKey);
        }
        entities.renumber(twin, networkId);
        if (twin.entity >= 0) {
            world.edit(twin.entity).add(twin.history);
        }
        return twin;
    }

    private ClientEntity add(int networkId, int spawnKey) {
        ClientEntity added = new ClientEntity();
        double states = Ticks.seconds(historyLength) * engine.settings().snapshotRate();
        added.states().configure(schema, (int) Math.ceil(states) + SPARE_STATES);
        added.spawnKey = spawnKey;
        entities.add(added, networkId);
        if (spawnKey != 0) {
            bySpawnKey.put(spawnKey, added);
        }
        return added;
    }

    /** Returns a shared instance, all zeros if the row has no such component. */
    public Ownership readOwnership(int[] raw, int at) {
        int start = schema.find(GameDefinition.OWNERSHIP, raw, at);
        if (start >= 0) {
            schema.component(GameDefinition.OWNERSHIP).apply(raw, start, ownership);
        } else {
            ownership.owner = 0;
            ownership.controlled = false;
            ownership.spawnKey = 0;
        }
        return ownership;
    }

    @Override
    public NetEntities<ClientEntity> entities() {
        return entities;
    }

    @Override
    public ClientEntity simulated(int entity) {
        ClientEntity known = entities.ofEntity(entity);
        if (known == null || !markers.has(entity) || !engine.isSimulating()) {
            throw new IllegalStateException(
                    "On a client, spawn, effect and random are for simulation systems and the entities that they predict, which entity "
                            + entity + " is not now. Move this to a simulation system, or to a server-only one.");
        }
        return known;
    }

    @Override
    public long pressOf(NetEntity entity) {
        return Objects.requireNonNull(actions).pressOf(entity);
    }

    @Override
    public NetEntity spawn(NetEntity parent, int spawnKey) {
        ClientEntity spawned = bySpawnKey.get(spawnKey);
        if (spawned == null
                || (spawned.prediction != null && spawned.prediction.stage == PredictionState.Stage.SIMULATED)) {
            lastProvisionalId = lastProvisionalId == Integer.MIN_VALUE ? -1 : lastProvisionalId - 1;
            spawned = add(lastProvisionalId, spawnKey);
        }
        if (spawned.prediction == null) {
            spawned.prediction = new PredictionState();
            predicted.add(spawned);
        }
        spawned.prediction().aheadOfBaseline = true;
        simulate(spawned);
        // Emptied only now, in the system that fills it again, so that no subscription sees it leave and come back.
        engine.rows().apply(spawned.entity, blankSpawn, 0, 0);
        Objects.requireNonNull(actions).onSpawn((ClientEntity) parent, spawned);
        return spawned;
    }

    @Override
    public void onEffect(NetEntity entity, int key, Object effect) {
        Objects.requireNonNull(actions).onEffect((ClientEntity) entity, key, effect);
    }

    @Override
    public void onReplicable(int entity) {
        if (engine.isSimulating() && entities.ofEntity(entity) == null) {
            throw new IllegalStateException(
                    "Simulation created a replicated entity with world.create(), which every replay would repeat. Use Simulation.spawn(parent).");
        }
    }

    @Override
    public void onDeleted(int entity) {
        ClientEntity known = entities.ofEntity(entity);
        if (known != null) {
            entities.detach(known);
            known.shown = false;
            deleted.add(known);
            deletedIds.add(entity);
        }
    }

    /** Keeps what predicted entities had, as their listeners have left it. */
    @Override
    public void beforePurge() {
        for (int i = 0; i < deleted.size(); i++) {
            PredictionState state = deleted.get(i).prediction;
            if (state != null) {
                state.beforeRollback.clear();
                state.beforeDeletion = state.beforeDeletion == null ? new SavedComponents() : state.beforeDeletion;
                saveGameComponents(deletedIds.get(i), state.beforeDeletion);
            }
        }
        deleted.clear();
        deletedIds.clear();
        awaitsPurge = false;
    }

    private void saveGameComponents(int entity, SavedComponents saved) {
        saved.clear();
        components.clear();
        world.getComponentManager().getComponentsFor(entity, components);
        for (int i = 0; i < components.size(); i++) {
            Component each = components.get(i);
            if (!(each == null || each instanceof Pose || each instanceof Predicted || each instanceof Bookkeeping)) {
                saved.add(each);
            }
        }
    }

    @Override
    public int localEntity() {
        return controlled == null ? -1 : controlled.entity;
    }
}
