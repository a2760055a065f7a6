package dev.presage.game.internal;

import com.artemis.BaseSystem;
import com.artemis.SystemInvocationStrategy;
import dev.presage.game.GameRuleException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs a frame's systems in Presage's order, and each tick as a nested {@code world.process()}. Artemis purges deleted
 * entities only when a process ends, so without the nesting they would linger and ids would depend on the frame rate.
 */
final class TickLoop extends SystemInvocationStrategy {
    private final Assembly assembly;
    private final List<TickObserver> observers = new ArrayList<>();
    private final Runnable tickBody = this::runTickSystems;
    private int[] frameOrder = new int[0];
    private int[] tickOrder = new int[0];
    private @Nullable Runnable nested;
    private long tick;
    private boolean simulating;

    TickLoop(Assembly assembly) {
        this.assembly = assembly;
    }

    @Override
    protected void initialize() {
        List<BaseSystem> all = new ArrayList<>();
        systems.forEach(all::add);
        tickOrder = assembly.tickSystems().stream().mapToInt(all::indexOf).toArray();
        frameOrder = assembly.frameSystems(all).stream().mapToInt(all::indexOf).toArray();
        assembly.ready();
    }

    void observe(TickObserver observer) {
        observers.add(observer);
    }

    void stopObserving(TickObserver observer) {
        observers.remove(observer);
    }

    void runHook(String name, Runnable hook) {
        for (int i = 0; i < observers.size(); i++) {
            observers.get(i).beforeHook();
        }
        runNested(hook);
        for (int i = 0; i < observers.size(); i++) {
            observers.get(i).afterHook(name);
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
        for (int i = 0; i < observers.size(); i++) {
            observers.get(i).afterTick(tick);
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
        updateEntityStates();
        if (action != null) {
            action.run();
            if (action != tickBody) { // A tick has already done this after its last system.
                updateEntityStates();
            }
            return;
        }
        for (int index : frameOrder) {
            if (!disabled.get(index)) {
                systems.get(index).process();
                updateEntityStates();
            }
        }
    }

    private void runTickSystems() {
        for (int i = 0; i < observers.size(); i++) {
            observers.get(i).beforeSystems(tick);
        }
        for (int i = 0; i < tickOrder.length; i++) {
            if (!disabled.get(tickOrder[i])) {
                simulating = i < assembly.simulationSystemCount();
                runTickSystem(systems.get(tickOrder[i]));
            }
        }
    }

    private void runTickSystem(BaseSystem system) {
        try {
            system.process();
            updateEntityStates();
        } catch (RuntimeException e) {
            throw new GameRuleException(system.getClass().getName(), tick, e);
        }
        for (int i = 0; i < observers.size(); i++) {
            observers.get(i).afterSystem(system, !simulating);
        }
    }
}
