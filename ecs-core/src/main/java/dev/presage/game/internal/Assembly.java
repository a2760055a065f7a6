package dev.presage.game.internal;

import com.artemis.BaseSystem;
import com.artemis.WorldConfigurationBuilder;
import dev.presage.game.InputSystem;
import dev.presage.game.Simulation;
import dev.presage.schema.internal.ValueProblems;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Adds a game's systems and Presage's own to a world, and fixes the order in which they run. */
public final class Assembly {
    private final WorldConfigurationBuilder builder;
    private final Engine engine;
    private final List<BaseSystem> tickSystems = new ArrayList<>();
    private final List<BaseSystem> passive = new ArrayList<>();
    private final List<BaseSystem> beforeInput = new ArrayList<>();
    private final List<BaseSystem> afterInput = new ArrayList<>();
    private final int simulationSystemCount;
    private Runnable whenReady = () -> {};

    public Assembly(WorldConfigurationBuilder builder, GameDefinition game, boolean server, ValueProblems problems) {
        this.builder = builder;
        Object strategy = ArtemisInternals.strategyOf(builder);
        if (strategy != null) {
            throw clash(strategy);
        }
        for (Supplier<? extends BaseSystem> factory : game.rules().simulationSystems()) {
            BaseSystem system = factory.get();
            ArtemisInternals.requireReplayable(system);
            if (!server) {
                ArtemisInternals.narrowToPredicted(system);
            }
            tickSystems.add(system);
        }
        simulationSystemCount = tickSystems.size();
        if (server) {
            game.rules().serverSystems().forEach(factory -> tickSystems.add(factory.get()));
        }
        TickLoop loop = new TickLoop(this);
        engine = new Engine(game, loop, List.copyOf(tickSystems.subList(0, simulationSystemCount)), problems);
        builder.register(loop);
        addPassive(engine);
        addPassive(new Simulation());
        builder.with(tickSystems.toArray(BaseSystem[]::new));
    }

    static IllegalStateException clash(Object strategy) {
        return new IllegalStateException(
                strategy instanceof TickLoop
                        ? "This world has two Presage plugins. Give the server and each client a world of its own."
                        : "This world has the invocation strategy "
                                + strategy.getClass().getName()
                                + ", but Presage needs its own to run ticks. Remove it.");
    }

    public Engine engine() {
        return engine;
    }

    /** Adds a system that others call, and that has no work of its own in a frame. */
    public <T extends BaseSystem> T addPassive(T system) {
        return add(system, passive);
    }

    public <T extends BaseSystem> T addBeforeInput(T system) {
        return add(system, beforeInput);
    }

    /** Adds a system that runs after the game's input systems, and before the game's other systems. */
    public <T extends BaseSystem> T addAfterInput(T system) {
        return add(system, afterInput);
    }

    private <T extends BaseSystem> T add(T system, List<BaseSystem> stage) {
        stage.add(system);
        // The highest priority initialises these first, so that the game's systems can use them in initialize().
        builder.with(WorldConfigurationBuilder.Priority.HIGHEST, system);
        return system;
    }

    /** Runs an action once every system of the world is initialised. */
    public void onReady(Runnable action) {
        whenReady = action;
    }

    void ready() {
        whenReady.run();
    }

    List<BaseSystem> tickSystems() {
        return tickSystems;
    }

    int simulationSystemCount() {
        return simulationSystemCount;
    }

    List<BaseSystem> frameSystems(List<BaseSystem> all) {
        Set<BaseSystem> order = new LinkedHashSet<>(beforeInput);
        all.stream().filter(InputSystem.class::isInstance).forEach(order::add);
        order.addAll(afterInput);
        order.addAll(all);
        tickSystems.forEach(order::remove);
        passive.forEach(order::remove);
        return List.copyOf(order);
    }
}
