package dev.presage.prediction.internal;

import com.artemis.ComponentMapper;
import com.artemis.annotations.SkipWire;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.GameDefinition;
import dev.presage.game.internal.NetEntity;
import dev.presage.game.internal.RecentActions;
import dev.presage.game.internal.Service;
import dev.presage.game.internal.Side;
import dev.presage.replica.internal.ClientEntity;
import dev.presage.replica.internal.Replica;
import dev.presage.snapshot.internal.StateRing;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The effects and spawns that this client has predicted and the server has not confirmed. Each is told once. */
@SuppressWarnings("NullAway.Init")
public final class PredictedActions extends Service implements Replica.Actions {
    /** Hears, outside simulation, that an effect plays or is cancelled. */
    public interface EffectSink {
        void accept(int entity, Object effect, boolean plays);
    }

    public final List<EffectSink> effectSinks = new ArrayList<>();

    /** Each takes the tick of a refused spawn, and its parent. */
    public final List<BiConsumer<Long, Integer>> refusalSinks = new ArrayList<>();

    private static final double SAME_EFFECT_SECONDS = 0.15;

    private static final class Entry {
        ClientEntity source;

        @Nullable
        ClientEntity spawned;

        @Nullable
        Object effect;

        int key;
        long tick;
        long press;

        @Nullable
        InputRing inputs;

        boolean told;
        boolean raised;

        Entry(ClientEntity source) {
            this.source = source;
        }
    }

    private final List<Entry> entries = new ArrayList<>();
    private final ArrayDeque<Entry> spare = new ArrayDeque<>();
    private final RecentActions recent = new RecentActions();

    private boolean replaying;

    private Engine engine;
    private Replica replica;
    private InputSampler sampler;

    @SkipWire
    private ComponentMapper<? extends HoldsInputs> pendingInputs;

    @Override
    protected void initialize() {
        pendingInputs = world.getMapper(sampler.pending().getClass());
        replica.setActions(this);
    }

    private void tellRefused(Entry entry) {
        for (int i = 0; i < refusalSinks.size(); i++) {
            try {
                refusalSinks.get(i).accept(entry.tick, entry.source.entity);
            } catch (Exception | Error e) {
                engine.failures().add(e);
            }
        }
    }

    private void tell(int entity, Object effect, boolean plays) {
        for (int i = 0; i < effectSinks.size(); i++) {
            try {
                effectSinks.get(i).accept(entity, effect, plays);
            } catch (Exception | Error e) {
                engine.failures().add(e);
            }
        }
    }

    @Nullable
    HoldsInputs pendingOf(NetEntity entity) {
        return entity.entity >= 0 && pendingInputs.has(entity.entity) ? pendingInputs.get(entity.entity) : null;
    }

    @Nullable
    InputRing inputsOf(NetEntity entity) {
        HoldsInputs pending = pendingOf(entity);
        return pending == null ? null : InputRing.of(pending);
    }

    /** Whether a baseline shows effects or spawns, since the last one, on an entity that this player does not control. */
    boolean hasOthersActions(long baselineTick) {
        for (int i = 0; i < replica.predicted().size(); i++) {
            ClientEntity each = replica.predicted().get(i);
            if (each.entity != replica.localEntity()
                    && readRecentActions(each, baselineTick)
                    && recent.count != each.prediction().settledActions) {
                return true;
            }
        }
        return false;
    }

    @Override
    public long pressOf(NetEntity entity) {
        InputRing inputs = inputsOf(entity);
        return inputs == null ? Side.NO_PRESS : inputs.firingPress();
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
    void settle(long baselineTick) {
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
        for (int i = 0; i < replica.predicted().size(); i++) {
            ClientEntity each = replica.predicted().get(i);
            if (readRecentActions(each, baselineTick)) {
                each.prediction().settledActions = recent.count;
            }
        }
    }

    /** From here, whatever the replay does not raise again never happened. */
    void beginReplay() {
        replaying = true;
        for (int i = 0; i < entries.size(); i++) {
            entries.get(i).raised = false;
        }
    }

    void endReplay() {
        replaying = false;
        if (engine.game().contact().rule() != null) {
            for (int i = entries.size() - 1; i >= 0; i--) {
                if (!entries.get(i).raised && entries.get(i).told && passOn(entries.get(i))) {
                    spare.push(entries.remove(i));
                }
            }
        }
        tell();
    }

    /** A wrong guess at another player's input moves a collision by a few ticks. It is the same effect, and has played. */
    private boolean passOn(Entry former) {
        Object effect = former.effect;
        for (int i = 0; effect != null && i < entries.size(); i++) {
            Entry entry = entries.get(i);
            if (!entry.told
                    && entry.raised
                    && entry.source == former.source
                    && entry.effect != null
                    && (effect instanceof Enum<?>
                            ? effect == entry.effect
                            : effect.getClass() == entry.effect.getClass())
                    && entry.press == former.press
                    && Math.abs(entry.tick - former.tick)
                            <= SAME_EFFECT_SECONDS * engine.settings().tickRate()) {
                entry.told = true;
                entry.effect = effect;
                return true;
            }
        }
        return false;
    }

    /** Tells the listeners what is new, unless a replay may yet change it. */
    void tell() {
        if (replaying) {
            return;
        }
        int kept = 0;
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            if (entry.raised) {
                entries.set(kept++, entry);
                if (!entry.told && entry.effect != null) {
                    tell(entry.source.entity, entry.effect, true);
                }
                entry.told = true;
                continue;
            }
            if (entry.told && entry.effect != null) {
                tell(entry.source.entity, entry.effect, false);
            } else if (entry.told) {
                tellRefused(entry);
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
        entry.press = pressOf(source);
        // The server has told on which tick another player's press fires, so only this player's own can come late.
        entry.inputs = inputsOf(source) == sampler.ring() ? sampler.ring() : null;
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
        if (entry.tick > baselineTick
                || (entry.inputs != null
                        && entry.press >= entry.inputs.presses().first())) {
            return false;
        }
        if (entry.source.prediction != null && readRecentActions(entry.source, baselineTick)) {
            int fresh = recent.count - entry.source.prediction().settledActions;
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
