package dev.presage.game.internal;

import com.artemis.BaseSystem;
import com.artemis.WorldConfigurationBuilder;
import dev.presage.game.Simulation;
import dev.presage.schema.internal.KotlinClasses;
import dev.presage.schema.internal.ValueProblems;
import java.util.List;
import java.util.function.Supplier;

/** Adds a game's systems and Presage's own to a world. */
public final class Assembly {
    private final WorldConfigurationBuilder builder;
    private final TickLoop loop;
    private final Engine engine;
    private final CurrentLevel level = new CurrentLevel();
    private final RosterTable roster = new RosterTable();

    public Assembly(WorldConfigurationBuilder builder, GameDefinition game, boolean server, ValueProblems problems) {
        this.builder = builder;
        ThreadSafeSort.install();
        Object strategy = ArtemisInternals.strategyOf(builder);
        if (strategy != null) {
            throw clash(strategy);
        }
        List<BaseSystem> simulation = create(game.rules().simulationSystems());
        List<BaseSystem> serverOnly = create(server ? game.rules().serverSystems() : List.of());

        if (!server) {
            simulation.forEach(ArtemisInternals::narrowToPredicted);
        }
        loop = new TickLoop(simulation, serverOnly);
        builder.register(loop);
        engine = add(new Engine(game, loop, simulation, problems));
        add(level);
        add(roster);
        add(new Simulation());
        // Before the systems, whose initialize() may use a manager that this adds.
        WorldExtras.add(game.artemis(), builder, loop, server);
        simulation.forEach(builder::with);
        serverOnly.forEach(builder::with);
    }

    private static List<BaseSystem> create(List<Supplier<? extends BaseSystem>> factories) {
        List<BaseSystem> systems =
                factories.stream().<BaseSystem>map(Supplier::get).toList();
        for (BaseSystem system : systems) {
            if (KotlinClasses.isObject(system.getClass())) {
                throw new IllegalArgumentException(
                        system.getClass().getSimpleName()
                                + " is a Kotlin object, but the server and each client need a system of their own. Make it a class.");
            }
        }
        return systems;
    }

    static IllegalStateException clash(Object strategy) {
        return new IllegalStateException(
                strategy instanceof TickLoop
                        ? "This world has two Presage plugins. Give the server and each client a world of its own."
                        : "This world has the invocation strategy "
                                + strategy.getClass().getName()
                                + ", but Presage needs its own to run ticks. Remove it, or the plugin that sets it. To keep what it did around each"
                                + " system, such as profiling, add configure(setup -> setup.invokeSystemsWith(...)) to the game.");
    }

    public Engine engine() {
        return engine;
    }

    public CurrentLevel level() {
        return level;
    }

    public RosterTable roster() {
        return roster;
    }

    /** Adds a system that runs only where the frame says so. */
    public <T extends BaseSystem> T add(T system) {
        loop.unschedule(system);
        // The highest priority initialises these first, so that the game's systems can use them in initialize().
        builder.with(WorldConfigurationBuilder.Priority.HIGHEST, system);
        return system;
    }
}
