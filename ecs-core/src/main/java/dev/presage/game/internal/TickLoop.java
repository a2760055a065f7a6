package dev.presage.game.internal;

import com.artemis.BaseSystem;
import com.artemis.SystemInvocationStrategy;
import com.artemis.utils.IntBag;
import dev.presage.game.GameRuleException;
import dev.presage.game.InputSystem;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs Presage's part of a frame, then the game's other systems. Each tick is a nested {@code world.process()}: Artemis
 * purges deleted entities only when a process ends, so otherwise they would linger and ids would depend on frame rate.
 */
public final class TickLoop extends SystemInvocationStrategy {
    private final List<BaseSystem> simulationSystems;
    private final List<BaseSystem> serverSystems;
    private final Set<BaseSystem> unscheduled = new HashSet<>();
    private final Map<BaseSystem, Integer> indices = new IdentityHashMap<>();
    private final List<BaseSystem> inputSystems = new ArrayList<>();
    private final List<BaseSystem> otherSystems = new ArrayList<>();
    private final Runnable tickBody = this::runTickSystems;
    private final IntBag discarded = new IntBag();
    final CallbackFailures failures = new CallbackFailures();
    BiPredicate<String, Throwable> survives = (rule, failure) -> false;
    private TickObserver[] observers = {};
    private Consumer<BaseSystem> invoker = BaseSystem::process;
    private Runnable start = () -> {};
    private Runnable frame = () -> {};
    private @Nullable Runnable nested;
    private long tick;
    private boolean simulating;
    private boolean updating;

    TickLoop(List<BaseSystem> simulationSystems, List<BaseSystem> serverSystems) {
        this.simulationSystems = simulationSystems;
        this.serverSystems = new ArrayList<>(serverSystems);
        unscheduled.addAll(simulationSystems);
        unscheduled.addAll(serverSystems);
    }

    void setInvoker(Consumer<BaseSystem> aroundEach) {
        invoker = aroundEach;
    }

    /** Whether no enabled system follows this one in a tick. */
    boolean isLastInTick(BaseSystem system) {
        for (int i = simulationSystems.size() + serverSystems.size() - 1; i >= 0; i--) {
            BaseSystem each = i < simulationSystems.size()
                    ? simulationSystems.get(i)
                    : serverSystems.get(i - simulationSystems.size());
            if (each == system || isOn(each)) {
                return each == system;
            }
        }
        return true;
    }

    boolean isServerOnly(BaseSystem system) {
        return serverSystems.contains(system);
    }

    /** Moves one of the frame's systems to the end of each tick. Call it while the world is built. */
    void addServerOnly(BaseSystem system) {
        serverSystems.add(system);
        unschedule(system);
    }

    void unschedule(BaseSystem system) {
        unscheduled.add(system);
    }

    /** Sets what runs once every system is initialised, and what runs at the start of each frame. */
    public void schedule(Runnable atStart, Runnable inEachFrame) {
        start = atStart;
        frame = inEachFrame;
    }

    @Override
    protected void initialize() {
        boolean takesInput = world.getSystem(LocalInput.class) != null;
        for (BaseSystem system : systems) {
            indices.put(system, indices.size());
            if (!unscheduled.contains(system)) {
                (takesInput && system instanceof InputSystem ? inputSystems : otherSystems).add(system);
            }
        }
        start.run();
    }

    /** The game's {@link InputSystem}s, on a client. */
    public List<BaseSystem> inputSystems() {
        return inputSystems;
    }

    /** Runs those of the systems that are enabled, with subscriptions brought up to date before each. */
    public void run(List<BaseSystem> some) {
        for (int i = 0; i < some.size(); i++) {
            if (isOn(some.get(i))) {
                update();
                invoker.accept(some.get(i));
            }
        }
    }

    /** Brings subscriptions up to date. */
    public void update() {
        updating = true;
        try {
            updateEntityStates();
            if (!discarded.isEmpty()) {
                for (int i = 0; i < discarded.size(); i++) {
                    world.delete(discarded.get(i));
                }
                discarded.clear();
                updateEntityStates();
            }
        } finally {
            updating = false;
        }
    }

    /** Whether Artemis is calling {@code inserted} and {@code removed}. */
    boolean isUpdating() {
        return updating;
    }

    /** Deletes a new entity once listeners have heard of it. Any sooner, some would hear of its deletion alone. */
    void discard(int entity) {
        discarded.add(entity);
    }

    private boolean isOn(BaseSystem system) {
        return !disabled.get(Objects.requireNonNull(indices.get(system)));
    }

    public void observe(TickObserver observer) {
        observers = Stream.concat(Stream.of(observers), Stream.of(observer)).toArray(TickObserver[]::new);
    }

    public void stopObserving(TickObserver observer) {
        observers = Stream.of(observers).filter(each -> each != observer).toArray(TickObserver[]::new);
    }

    void runHook(String name, Runnable hook) {
        for (TickObserver observer : observers) {
            observer.beforeHook();
        }
        runNested(() -> {
            try {
                hook.run();
            } catch (RuntimeException e) {
                if (!survives.test(name, e)) {
                    throw e;
                }
            }
        });
        for (TickObserver observer : observers) {
            observer.afterHook(name);
        }
    }

    /** Whether a simulation system is running, as opposed to a server-only one, a hook or a frame's system. */
    boolean isSimulating() {
        return simulating;
    }

    void runTick(long tick, float step) {
        this.tick = tick;
        float frameDelta = world.delta;
        world.delta = step;
        try {
            runNested(tickBody);
        } finally {
            world.delta = frameDelta;
            simulating = false;
        }
        for (TickObserver observer : observers) {
            observer.afterTick(tick);
        }
    }

    /** Runs an action with subscriptions brought up to date before and after, and then purges what it deleted. */
    void runNested(Runnable action) {
        nested = action;
        world.process();
    }

    @Override
    protected void process() {
        Runnable action = nested;
        nested = null;
        update();
        if (action == null) {
            for (TickObserver observer : observers) {
                observer.beforeFrame();
            }
            frame.run();
            run(otherSystems);
        } else {
            action.run();
        }
        // A tick has already done this after its last system.
        if (action != tickBody) {
            update();
        }
        for (TickObserver observer : observers) {
            observer.beforePurge();
        }
        if (action == null) {
            failures.rethrow();
        }
    }

    private void runTickSystems() {
        for (TickObserver observer : observers) {
            observer.beforeSystems(tick);
        }
        simulating = true;
        for (int i = 0; i < simulationSystems.size(); i++) {
            runTickSystem(simulationSystems.get(i));
        }
        simulating = false;
        for (TickObserver observer : observers) {
            observer.afterSimulation();
        }
        for (int i = 0; i < serverSystems.size(); i++) {
            runTickSystem(serverSystems.get(i));
        }
    }

    private void process(BaseSystem system) {
        try {
            invoker.accept(system);
        } catch (RuntimeException e) {
            if (!survives.test(system.getClass().getName(), e)) {
                throw e;
            }
        }
    }

    private void runTickSystem(BaseSystem system) {
        if (!isOn(system)) {
            return;
        }
        try {
            process(system);
            update();
        } catch (Exception e) {
            throw new GameRuleException(system.getClass().getName(), tick, e);
        }
        for (TickObserver observer : observers) {
            observer.afterSystem(system, !simulating);
        }
    }
}
