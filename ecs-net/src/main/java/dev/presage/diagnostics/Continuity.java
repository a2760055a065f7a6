package dev.presage.diagnostics;

import com.artemis.BaseEntitySystem;
import com.artemis.BaseSystem;
import com.artemis.EntitySubscription.SubscriptionListener;
import com.artemis.World;
import com.artemis.utils.Bag;
import com.artemis.utils.IntBag;
import dev.presage.cause.internal.ClassNames;
import dev.presage.game.internal.ArtemisInternals;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.Service;
import dev.presage.game.internal.TickObserver;
import dev.presage.prediction.internal.Rollback;
import dev.presage.prediction.internal.RollbackObserver;
import dev.presage.prediction.internal.StateComparison;
import dev.presage.replica.internal.ClientEntity;
import dev.presage.replica.internal.Replica;
import dev.presage.schema.internal.BlobComparison;
import dev.presage.schema.internal.BlobStore;
import dev.presage.schema.internal.Kind;
import dev.presage.schema.internal.Schema;
import dev.presage.snapshot.internal.StateRing;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Watches that each tick on a client begins from the server's state after a rollback, and otherwise from where the tick
 * before ended. Runs that begin otherwise would be compared with nothing.
 */
final class Continuity implements TickObserver, RollbackObserver, BlobStore.Holder {
    /** A frame system's callbacks also run in the middle of a predicted tick, where a write would pass for a rule's. */
    private final class FrameCallbacks implements SubscriptionListener {
        private final BaseEntitySystem system;

        FrameCallbacks(BaseEntitySystem system) {
            this.system = system;
        }

        @Override
        public void inserted(IntBag entities) {
            watch("inserted", () -> system.inserted(entities));
        }

        @Override
        public void removed(IntBag entities) {
            watch("removed", () -> system.removed(entities));
        }

        private void watch(String method, Runnable callback) {
            Map<ClientEntity, int[]> before = capture();
            callback.run();
            String name = ClassNames.of(system.getClass()) + '.' + method + "()";
            verify(
                    before,
                    () -> name + " changes a predicted entity at tick " + engine.tick() + ".",
                    " before it, and ",
                    " after");
        }
    }

    private final Engine engine;
    private final Replica replica;
    private final Rollback rollback;
    private final StateComparison comparison;
    private final int[] row = new int[Schema.MAX_ROW_WORDS];
    private Map<ClientEntity, int[]> expected = new IdentityHashMap<>();
    private boolean rolledBack;
    private @Nullable Finding finding;

    Continuity(World world) {
        engine = world.getSystem(Engine.class);
        replica = world.getSystem(Replica.class);
        rollback = world.getSystem(Rollback.class);
        BlobStore blobs = engine.rows().blobs();
        blobs.addHolder(this);
        // What a reference names may come, go or be confirmed between two ticks.
        comparison = new StateComparison(
                engine.game().schema(), blobs, blobs, (slot, one, other) -> slot.kind() == Kind.ENTITY);
        engine.loop().observe(this);
        rollback.observers.add(this);
        for (BaseSystem system : world.getSystems()) {
            if (system instanceof BaseEntitySystem listening
                    && !engine.simulationSystems().contains(system)
                    && !(system instanceof Service)
                    && BytecodeReferences.hasCallbacks(system.getClass())) {
                Bag<SubscriptionListener> listeners = ArtemisInternals.listenersOf(listening.getSubscription());
                for (int i = 0; i < listeners.size(); i++) {
                    if (listeners.get(i) == system) {
                        listeners.set(i, new FrameCallbacks(listening));
                    }
                }
            }
        }
    }

    Optional<Finding> finding() {
        return Optional.ofNullable(finding);
    }

    @Override
    public void markBlobs(BlobStore store) {
        expected.values().forEach(each -> store.mark(each, 0));
    }

    @Override
    public void beforeReset() {
        verify();
    }

    @Override
    public void afterReset() {
        expected.clear();
        for (ClientEntity entity : replica.predicted()) {
            StateRing states = entity.states();
            int index = rollback.baselineIndex(states);
            if (index >= 0) {
                int at = states.at(index);
                int words = engine.game().schema().rowWords(Schema.mask(states.rows(), at));
                expected.put(entity, Arrays.copyOfRange(states.rows(), at, at + words));
            }
        }
        rolledBack = true;
    }

    @Override
    public void beforeSystems(long tick) {
        verify();
    }

    @Override
    public void afterTick(long tick) {
        expected = capture();
        rolledBack = false;
    }

    private Map<ClientEntity, int[]> capture() {
        Map<ClientEntity, int[]> rows = new IdentityHashMap<>();
        for (ClientEntity entity : replica.predicted()) {
            if (entity.isSimulated()) {
                rows.put(entity, Arrays.copyOf(row, engine.rows().capture(entity.entity, row, 0)));
            }
        }
        return rows;
    }

    private void verify() {
        verify(
                expected,
                () -> rolledBack
                        ? "The rollback to tick " + engine.tick() + " does not begin from the server's state."
                        : "A client's state changes between two ticks, at tick " + engine.tick() + ".",
                rolledBack ? " on the server, and " : " after one tick, and ",
                " as the next tick begins");
    }

    private void verify(Map<ClientEntity, int[]> rows, Supplier<String> headline, String then, String now) {
        for (ClientEntity entity : replica.predicted()) {
            int[] wanted = rows.get(entity);
            BlobComparison.Differences report = (field, was, is) -> note(
                    field,
                    headline.get() + "\n  entity:  " + (entity.isProvisional() ? "a new entity" : entity.networkId)
                            + "\n  field:   " + field + " is " + Investigation.shorten(was) + then
                            + Investigation.shorten(is) + now);
            if (wanted != null && entity.isSimulated()) {
                engine.rows().capture(entity.entity, row, 0);
                comparison.list(wanted, 0, row, 0, report);
            } else if (wanted != null && entity.entity < 0) {
                report.add("(the entity)", "present", "absent");
            }
        }
    }

    private void note(String field, String observed) {
        if (finding == null) {
            finding = new Finding.Fault(
                    engine.tick(),
                    field,
                    observed,
                    "a system or a listener that runs in the client's frames writes it. The server never sees that, and each"
                            + " rollback undoes it. Change replicated state only in simulation systems, and keep what is drawn"
                            + " in components of the client's own.");
        }
    }
}
