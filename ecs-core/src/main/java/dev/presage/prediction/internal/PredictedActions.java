package dev.presage.prediction.internal;

import dev.presage.game.internal.Engine;
import dev.presage.game.internal.GameDefinition;
import dev.presage.game.internal.RecentActions;
import dev.presage.game.internal.Side;
import dev.presage.replica.internal.ClientEntity;
import dev.presage.replica.internal.Replica;
import dev.presage.snapshot.internal.StateRing;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The effects and spawns that this client has predicted and the server has not confirmed. Each is told once. */
public final class PredictedActions implements Replica.Actions {
    /** Hears what becomes of actions, outside simulation. */
    public interface Outcomes {
        void onPlayed(int entity, Object effect);

        void onCancelled(int entity, Object effect);

        void onSpawnRefused(long tick, int parent);
    }

    private static final class Entry {
        ClientEntity source;

        @Nullable
        ClientEntity spawned;

        @Nullable
        Object effect;

        int key;
        long tick;
        long press;
        boolean told;
        boolean raised;

        Entry(ClientEntity source) {
            this.source = source;
        }
    }

    private final Engine engine;
    private final Replica replica;
    private final List<Entry> entries = new ArrayList<>();
    private final ArrayDeque<Entry> spare = new ArrayDeque<>();
    private final RecentActions recent = new RecentActions();

    public PredictedActions(Engine engine, Replica replica) {
        this.engine = engine;
        this.replica = replica;
    }

    public void clear() {
        entries.clear();
    }

    @Override
    public void onSpawn(ClientEntity parent, ClientEntity spawned) {
        raise(parent, spawned.spawnKey).spawned = spawned;
    }

    @Override
    public void onEffect(ClientEntity entity, int key, Object effect) {
        Entry entry = raise(entity, key);
        entry.effect = entry.told ? entry.effect : effect;
    }

    /** Forgets what the baseline confirms. */
    public void settle(long baselineTick) {
        int kept = 0;
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            if (isConfirmed(entry, baselineTick, kept)) {
                spare.push(entry);
            } else {
                entries.set(kept++, entry);
            }
        }
        shrinkTo(kept);
        for (int i = 0; i < replica.forecasts().size(); i++) {
            ClientEntity each = replica.forecasts().get(i);
            if (readRecentActions(each, baselineTick)) {
                each.forecast().settledActions = recent.count;
            }
        }
    }

    /** From here, whatever the replay does not raise again never happened. */
    public void beginReplay() {
        for (int i = 0; i < entries.size(); i++) {
            entries.get(i).raised = false;
        }
    }

    public void tell(Outcomes outcomes) {
        int kept = 0;
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            if (entry.raised) {
                entries.set(kept++, entry);
                if (!entry.told && entry.effect != null) {
                    outcomes.onPlayed(entry.source.entity, entry.effect);
                }
                entry.told = true;
                continue;
            }
            if (entry.told && entry.effect != null) {
                outcomes.onCancelled(entry.source.entity, entry.effect);
            } else if (entry.told) {
                outcomes.onSpawnRefused(entry.tick, entry.source.entity);
            }
            spare.push(entry);
        }
        shrinkTo(kept);
    }

    private Entry raise(ClientEntity source, int key) {
        Entry entry = find(key);
        if (entry == null) {
            entry = spare.isEmpty() ? new Entry(source) : spare.pop();
            entry.key = key;
            entry.told = false;
            entry.effect = null;
            entry.spawned = null;
            entries.add(entry);
        }
        entry.source = source;
        entry.tick = engine.tick();
        entry.press = replica.pressOf(source);
        entry.raised = true;
        return entry;
    }

    private @Nullable Entry find(int key) {
        for (int i = 0; i < entries.size(); i++) {
            if (entries.get(i).key == key) {
                return entries.get(i);
            }
        }
        return null;
    }

    /** Where the server's state cannot say, an action stands: a wrong cancellation is the more noticeable mistake. */
    private boolean isConfirmed(Entry entry, long baselineTick, int earlierUnconfirmed) {
        if (entry.tick > baselineTick || (entry.press != Side.NO_PRESS && entry.press >= replica.settledPresses())) {
            return false;
        }
        if (entry.source.forecast != null && readRecentActions(entry.source, baselineTick)) {
            int fresh = recent.count - entry.source.forecast().settledActions;
            return recent.contains(entry.key, fresh)
                    || (fresh > RecentActions.LENGTH && (entry.spawned == null || !isMissing(entry.spawned)));
        }
        for (int i = 0; i < earlierUnconfirmed; i++) {
            if (entries.get(i).spawned == entry.source) {
                return false;
            }
        }
        return true;
    }

    /** Alive here, and yet unknown to the server. */
    private static boolean isMissing(ClientEntity spawned) {
        return spawned.isProvisional() && spawned.entity >= 0;
    }

    private boolean readRecentActions(ClientEntity entity, long baselineTick) {
        StateRing states = entity.states();
        int index = states.indexOf(baselineTick);
        if (index < 0 || !states.isExact(index)) {
            return false;
        }
        int at = states.schema().find(GameDefinition.RECENT_ACTIONS, states.rows(), states.at(index));
        recent.count = 0;
        if (at >= 0) {
            states.schema().component(GameDefinition.RECENT_ACTIONS).apply(states.rows(), at, recent);
        }
        return true;
    }

    private void shrinkTo(int size) {
        while (entries.size() > size) {
            entries.remove(entries.size() - 1);
        }
    }
}
