package dev.presage.diagnostics;

import com.artemis.BaseSystem;
import com.artemis.Component;
import com.artemis.World;
import dev.presage.authority.internal.Authority;
import dev.presage.authority.internal.ServerEntity;
import dev.presage.game.Player;
import dev.presage.game.Predicted;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.NetEntity;
import dev.presage.game.internal.Ownership;
import dev.presage.game.internal.TickObserver;
import dev.presage.replica.internal.Replica;
import dev.presage.schema.internal.Blob;
import dev.presage.schema.internal.BlobStore;
import dev.presage.schema.internal.ComponentLayout;
import dev.presage.schema.internal.Kind;
import dev.presage.schema.internal.Schema;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Records every run of every tick in one world, as far as it concerns one player. */
final class Probe implements TickObserver {
    private final World world;
    private final Engine engine;
    private final int playerId;
    private final @Nullable Authority authority;
    private final int suspectStage;
    private final int[] row = new int[Schema.MAX_ROW_WORDS];
    private final Map<Long, List<TickRun>> runs = new HashMap<>();
    private TickRun current = new TickRun(false, false, null);

    /** @param suspectStage the simulation system whose hidden state is recorded too, or -1 */
    Probe(World world, int playerId, int suspectStage) {
        this.world = world;
        this.playerId = playerId;
        this.suspectStage = suspectStage;
        engine = world.getSystem(Engine.class);
        authority = world.getSystem(Authority.class);
        engine.loop().observe(this);
    }

    /** Hands over a tick's runs, oldest first. */
    List<TickRun> take(long tick) {
        List<TickRun> taken = runs.remove(tick);
        return taken == null ? List.of() : taken;
    }

    @Override
    public void beforeSystems(long tick) {
        int entity = authority == null ? engine.side().localEntity() : controlledOn(authority);
        Component input =
                entity < 0 ? null : world.getMapper(engine.game().inputType()).get(entity);
        current = new TickRun(
                authority != null,
                authority == null && world.getSystem(Replica.class).baselineTick() == tick - 1,
                input == null ? null : Input.of(engine.game().input(), input));
        runs.computeIfAbsent(tick, key -> new ArrayList<>()).add(current);
        capture();
    }

    @Override
    public void afterSystem(BaseSystem system, boolean serverOnly) {
        if (!serverOnly) {
            current.systems.add(system.getClass());
            capture();
        }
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
        if (current.states.size() == suspectStage) {
            current.hidden = HiddenState.of(world, engine.simulationSystems().get(suspectStage), predicted);
        }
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
