package dev.presage.diagnostics;

import com.artemis.BaseEntitySystem;
import com.artemis.BaseSystem;
import com.artemis.Component;
import com.artemis.World;
import com.artemis.utils.BitVector;
import dev.presage.authority.internal.Authority;
import dev.presage.authority.internal.ServerEntity;
import dev.presage.game.Player;
import dev.presage.game.Predicted;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.NetEntity;
import dev.presage.game.internal.Ownership;
import dev.presage.game.internal.TickObserver;
import dev.presage.prediction.internal.Rollback;
import dev.presage.prediction.internal.RollbackObserver;
import dev.presage.schema.internal.Blob;
import dev.presage.schema.internal.BlobStore;
import dev.presage.schema.internal.ComponentLayout;
import dev.presage.schema.internal.Kind;
import dev.presage.schema.internal.Schema;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Records every run of every tick in one world, as far as it concerns one player. */
final class Probe implements TickObserver, RollbackObserver {
    private final World world;
    private final Engine engine;
    private final int playerId;
    private final @Nullable Authority authority;
    private final int suspectStage;
    private final int[] row = new int[Schema.MAX_ROW_WORDS];
    private final Map<Long, List<TickRun>> runs = new HashMap<>();
    private final List<Class<?>> systems;

    /** By stage: the entities of each system that has callbacks, when last seen. */
    private final Map<Integer, BitVector> listened = new HashMap<>();

    private final BitSet busy = new BitSet();
    private long baselineTick = Long.MIN_VALUE;
    private TickRun current = new TickRun(false, false, null, Map.of(), List.of());

    /** @param suspectStage the simulation system whose hidden state is recorded too, or -1 */
    Probe(World world, int playerId, int suspectStage) {
        this.world = world;
        this.playerId = playerId;
        this.suspectStage = suspectStage;
        engine = world.getSystem(Engine.class);
        authority = world.getSystem(Authority.class);
        systems = engine.simulationSystems().stream()
                .<Class<?>>map(Object::getClass)
                .toList();
        for (int stage = 0; stage < systems.size(); stage++) {
            if (entitiesOf(stage) != null && BytecodeReferences.hasCallbacks(systems.get(stage))) {
                listened.put(stage, new BitVector());
            }
        }
        engine.loop().observe(this);
        if (authority == null) {
            world.getSystem(Rollback.class).observers.add(this);
        }
    }

    /** Hands over a tick's runs, oldest first. */
    List<TickRun> take(long tick) {
        List<TickRun> taken = runs.remove(tick);
        return taken == null ? List.of() : taken;
    }

    /** On a client, the tick up to which nothing will be run again. */
    long baselineTick() {
        return baselineTick;
    }

    @Override
    public void afterReset() {
        baselineTick = engine.tick();
    }

    @Override
    public void onReplaySkipped() {
        baselineTick = world.getSystem(Rollback.class).baselineTick();
    }

    @Override
    public void beforeSystems(long tick) {
        int own = authority == null ? engine.side().localEntity() : controlledOn(authority);
        Map<Integer, Input> others = new HashMap<>();
        for (int i = 0; i < engine.entities().size(); i++) {
            NetEntity each = engine.entities().at(i);
            Input input = each.entity != own && isPredicted(each) ? inputOf(each.entity) : null;
            if (input != null) {
                others.put(each.identity(), input.forOthers(engine.game().input()));
            }
        }
        current = new TickRun(authority != null, baselineTick == tick - 1, inputOf(own), others, systems);
        runs.computeIfAbsent(tick, key -> new ArrayList<>()).add(current);
        capture();
    }

    @Override
    public void afterSystem(BaseSystem system, boolean serverOnly) {
        if (serverOnly) {
            return;
        }
        int stage = engine.simulationSystems().indexOf(system);
        skipTo(stage);
        current.ran.set(stage, busy.get(stage));
        listened.forEach((listener, entities) -> {
            if (!entities.equals(entitiesOf(listener))) {
                current.setNotified(stage, listener);
            }
        });
        capture();
    }

    @Override
    public void afterTick(long tick) {
        skipTo(systems.size());
    }

    /** A disabled system leaves the state as it is. */
    private void skipTo(int stage) {
        while (!current.states.isEmpty() && current.states.size() <= stage) {
            current.states.add(current.states.get(current.states.size() - 1));
        }
    }

    private @Nullable BitVector entitiesOf(int stage) {
        return engine.simulationSystems().get(stage) instanceof BaseEntitySystem system
                ? system.getSubscription().getActiveEntityIds()
                : null;
    }

    private @Nullable Input inputOf(int entity) {
        Component input =
                entity < 0 ? null : world.getMapper(engine.game().inputType()).get(entity);
        return input == null ? null : Input.of(engine.game().input(), input);
    }

    private int controlledOn(Authority server) {
        Player player = server.player(playerId);
        return player == null ? -1 : player.entity();
    }

    private void capture() {
        Map<Integer, EntityState> states = new LinkedHashMap<>();
        List<NetEntity> predicted = new ArrayList<>();
        for (int i = 0; i < engine.entities().size(); i++) {
            NetEntity each = engine.entities().at(i);
            if (isPredicted(each)) {
                predicted.add(each);
                states.put(each.identity(), stateOf(each));
            }
        }
        int next = current.states.size();
        while (next < systems.size() && !engine.simulationSystems().get(next).isEnabled()) {
            next++;
        }
        if (next < systems.size()) {
            BitVector entities = entitiesOf(next);
            busy.set(next, entities == null || !entities.isEmpty());
        }
        if (suspectStage >= current.states.size() && suspectStage <= next) {
            current.hidden = new LinkedHashMap<>();
            IntStream.concat(
                            IntStream.of(suspectStage),
                            listened.keySet().stream().mapToInt(Integer::intValue))
                    .distinct()
                    .forEach(stage -> current.hidden.putAll(HiddenState.of(world, stage, predicted)));
        }
        listened.forEach((stage, entities) -> {
            entities.clear();
            entities.or(entitiesOf(stage));
        });
        current.states.add(states);
    }

    private boolean isPredicted(NetEntity entity) {
        return authority != null
                ? authority.isPredictedBy((ServerEntity) entity, playerId)
                : entity.entity >= 0 && world.getMapper(Predicted.class).has(entity.entity);
    }

    private EntityState stateOf(NetEntity entity) {
        int words = engine.rows().capture(entity.entity, row, 0);
        BlobStore store = engine.rows().blobs();
        List<Blob> blobs = new ArrayList<>(0);
        int at = Schema.MASK_WORDS;
        for (long rest = Schema.mask(row, 0); rest != 0; rest &= rest - 1) {
            ComponentLayout layout = engine.game().schema().first(rest);
            for (int i = 0; i < layout.slotCount(); i++) {
                if (layout.slot(i).kind() == Kind.ENTITY) {
                    row[at + layout.slot(i).offset()] =
                            identityOf(row[at + layout.slot(i).offset()]);
                }
            }
            if (layout.isBlob()) {
                Blob blob = store.withReferences(store.get(row, at), this::identityOf)
                        .keep();
                blob.putInto(row, at);
                blobs.add(blob);
            }
            at += layout.words();
        }
        Ownership ownership = engine.ownershipOf(entity.entity);
        boolean owned = ownership != null && ownership.owner == playerId;
        return new EntityState(
                entity.networkId,
                owned,
                owned && ownership != null && ownership.controlled,
                Arrays.copyOf(row, words),
                blobs);
    }

    private int identityOf(int networkId) {
        NetEntity target = engine.entities().ofNetworkId(networkId);
        return target == null ? 0 : target.identity();
    }
}
