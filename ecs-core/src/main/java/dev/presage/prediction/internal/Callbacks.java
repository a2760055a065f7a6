package dev.presage.prediction.internal;

import com.artemis.Aspect;
import com.artemis.EntitySubscription;
import com.artemis.World;
import com.artemis.utils.Bag;
import com.artemis.utils.BitVector;
import com.artemis.utils.ImmutableBag;
import com.artemis.utils.IntBag;
import dev.presage.game.internal.ArtemisInternals;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.Service;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the inside of a rollback from the game's {@code inserted} and {@code removed}. Those of a frame's systems hear
 * its net change at the end. Those of simulation systems hear the reset's net change, so that any index they keep stays
 * true, and then the replay as it happens.
 */
final class Callbacks implements EntitySubscription.SubscriptionListener {
    private final World world;
    private final Engine engine;
    private final BitVector alive;
    private final List<Map<EntitySubscription.SubscriptionListener, Optional<ListenerGate>>> gates = new ArrayList<>();
    private final List<ListenerGate> held = new ArrayList<>();
    private final List<Bag<EntitySubscription.SubscriptionListener>> places = new ArrayList<>();
    private final Runnable simulationRelease = () -> release(true);

    Callbacks(World world, Engine engine) {
        this.world = world;
        this.engine = engine;
        EntitySubscription all = world.getAspectSubscriptionManager().get(Aspect.all());
        alive = all.getActiveEntityIds();
        all.addSubscriptionListener(this);
        all.addSubscriptionListener(new LocalEntityWarning(engine));
    }

    /** Puts a gate in the place of each of the game's listeners. It is only for now, so that they can be removed. */
    void hold() {
        ImmutableBag<EntitySubscription> subscriptions =
                world.getAspectSubscriptionManager().getSubscriptions();
        for (int i = 0; i < subscriptions.size(); i++) {
            if (i == gates.size()) {
                gates.add(new IdentityHashMap<>());
            }
            Bag<EntitySubscription.SubscriptionListener> listeners = ArtemisInternals.listenersOf(subscriptions.get(i));
            if (gates.get(i).size() > 2 * listeners.size() + 1) {
                // Listeners have come and gone.
                gates.get(i).clear();
            }
            for (int j = 0; j < listeners.size(); j++) {
                ListenerGate gate = gateFor(listeners.get(j), gates.get(i));
                if (gate != null) {
                    listeners.set(j, gate);
                    held.add(gate);
                    places.add(listeners);
                }
            }
        }
    }

    /** Brings subscriptions up to date, and says whether a listener of this kind has anything to hear. */
    boolean hasNews(boolean ofSimulation) {
        boolean updated = false;
        for (int i = 0; i < held.size(); i++) {
            if (held.get(i).ofSimulation == ofSimulation) {
                if (!updated) {
                    engine.flush();
                    updated = true;
                }
                if (held.get(i).hasNews()) {
                    return true;
                }
            }
        }
        return false;
    }

    void tellSimulation() {
        engine.runUndoing(simulationRelease);
    }

    /** Each listener is in its own place while it is told, so that it can remove itself. */
    void release(boolean ofSimulation) {
        for (int i = 0; i < held.size(); i++) {
            ListenerGate gate = held.get(i);
            if (gate.ofSimulation == ofSimulation && gate.hasNews()) {
                replace(places.get(i), gate, gate.listener);
                gate.release();
                replace(places.get(i), gate.listener, gate);
            }
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private static void replace(
            Bag<EntitySubscription.SubscriptionListener> listeners,
            EntitySubscription.SubscriptionListener former,
            EntitySubscription.SubscriptionListener next) {
        for (int i = 0; i < listeners.size(); i++) {
            if (listeners.get(i) == former) {
                listeners.set(i, next);
            }
        }
    }

    /** Puts the listeners of one kind back. */
    void open(boolean ofSimulation) {
        int kept = 0;
        for (int i = 0; i < held.size(); i++) {
            ListenerGate gate = held.get(i);
            Bag<EntitySubscription.SubscriptionListener> listeners = places.get(i);
            if (gate.ofSimulation != ofSimulation) {
                held.set(kept, gate);
                places.set(kept++, listeners);
                continue;
            }
            replace(listeners, gate, gate.listener);
        }
        while (held.size() > kept) {
            held.remove(held.size() - 1);
            places.remove(places.size() - 1);
        }
    }

    @Override
    public void inserted(IntBag entities) {}

    @Override
    public void removed(IntBag entities) {
        for (int i = 0; i < held.size(); i++) {
            for (int j = 0; j < entities.size(); j++) {
                held.get(i).onDeleted(entities.get(j));
            }
        }
    }

    private @Nullable ListenerGate gateFor(
            EntitySubscription.SubscriptionListener listener,
            Map<EntitySubscription.SubscriptionListener, Optional<ListenerGate>> known) {
        Optional<ListenerGate> gate = known.get(listener);
        if (gate == null) {
            Object owner = ArtemisInternals.ownerOf(listener);
            gate = isBookkeeping(owner)
                    ? Optional.empty()
                    : Optional.of(new ListenerGate(
                            listener, engine.simulationSystems().contains(owner), alive, engine.failures()));
            known.put(listener, gate);
        }
        return gate.orElse(null);
    }

    /** Presage's own listeners, and Artemis' for tags, groups and links, must follow every step. */
    private static boolean isBookkeeping(Object owner) {
        String home = owner.getClass().getPackageName();
        return owner instanceof Service
                || home.startsWith("com.artemis")
                || home.equals(Engine.class.getPackageName())
                || home.equals(Callbacks.class.getPackageName());
    }
}
