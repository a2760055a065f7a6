package dev.presage.diagnostics;

import com.artemis.Aspect;
import com.artemis.BaseSystem;
import com.artemis.Component;
import com.artemis.World;
import com.artemis.utils.Bag;
import com.artemis.utils.IntBag;
import dev.presage.cause.internal.ClassNames;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.game.Simulation;
import dev.presage.game.internal.Engine;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Compares what each simulation system finds before its first tick, in several worlds that were set up alike. */
final class LevelData {
    /** Enough that a level with one random choice is seldom built alike in all. */
    private static final int WORLDS = 4;

    private static final int MOST_VALUES = 300_000;

    /** For each simulation system, a hash of each field and local component that its code uses. */
    private record Hashes(List<Map<String, Long>> bySystem) {}

    private final CheckSetup setup;
    private final List<Hashes> servers = new ArrayList<>();
    private final List<String> systems = new ArrayList<>();

    /** No tick runs between these worlds, so that only setting them up can change what is in static fields. */
    LevelData(CheckSetup setup, long seed) {
        this.setup = setup;
        for (int i = 0; i < WORLDS; i++) {
            try (FakeMatch match = setup.start(seed)) {
                servers.add(hash(match.server(), true));
            }
        }
    }

    /** Blames level data that the system reads and that is another each time it is built. */
    Optional<String> unseeded(int stage) {
        return servers.stream()
                .flatMap(other -> difference(servers.get(0), other, stage).stream())
                .findFirst()
                .map(place -> "the level differs between the sides: " + systems.get(stage) + " reads " + place
                        + ", which comes out otherwise each time a world is set up. Build it in onSetup from"
                        + " Simulation.settings().seed(), with a new generator each time.");
    }

    /** Blames level data that the system reads and that a client builds otherwise than the server. */
    Optional<String> oneSided(int stage, long seed) {
        List<Hashes> sides = new ArrayList<>();
        try (FakeMatch match = setup.start(seed)) {
            sides.add(hash(match.server(), false));
            FakeClient client = setup.connect(match, "player 1", List.of());
            // A client may run ticks in the frame in which it builds the level.
            client.world().getSystem(Simulation.class).levels().onBuilt(() -> sides.add(hash(client.world(), false)));
            CheckSetup.awaitLevel(match, client);
        } catch (AssertionError e) {
            return Optional.empty();
        }
        return difference(sides.get(0), sides.get(1), stage)
                .map(place -> "the level differs between the sides: " + systems.get(stage) + " reads " + place
                        + ", which is not the same on a client as on the server before the first tick. Build it in"
                        + " onSetup, which both sides run, from Simulation.settings() alone.");
    }

    private static Optional<String> difference(Hashes one, Hashes other, int stage) {
        Map<String, Long> first = one.bySystem().get(stage);
        Map<String, Long> second = other.bySystem().get(stage);
        return Stream.concat(first.keySet().stream(), second.keySet().stream())
                .filter(place -> !Objects.equals(first.get(place), second.get(place)))
                .findFirst();
    }

    private Hashes hash(World world, boolean withStatics) {
        List<BaseSystem> simulation = world.getSystem(Engine.class).simulationSystems();
        if (systems.isEmpty()) {
            simulation.forEach(system -> systems.add(ClassNames.of(system.getClass())));
        }
        List<Component> local = localComponents(world);
        return new Hashes(simulation.stream()
                .map(system -> hash(world, system, local, withStatics))
                .toList());
    }

    private static Map<String, Long> hash(World world, BaseSystem system, List<Component> local, boolean withStatics) {
        BytecodeReferences code = BytecodeReferences.of(system.getClass());
        ObjectGraph graph = new ObjectGraph(world, system, MOST_VALUES, MOST_VALUES);
        Map<Class<?>, Long> counts = new HashMap<>();
        for (Component component : local) {
            if (code.names(component.getClass())) {
                graph.addRoot(component, counts.merge(component.getClass(), 1L, Long::sum));
            }
        }
        Map<String, Long> hashes = new LinkedHashMap<>();
        for (ObjectGraph.Node node : graph.nodes()) {
            Field field = ObjectGraph.fieldOf(node, system.getClass());
            if (field != null && code.uses(field) && !code.writes(field) && isLevel(node, code, withStatics)) {
                String place = ObjectGraph.nameOf(field)
                        + (Component.class.isAssignableFrom(field.getDeclaringClass()) ? " of local entities" : "");
                hashes.merge(place, ObjectGraph.mix(node.path(), graph.digest(node)), Long::sum);
            }
        }
        counts.forEach((type, count) -> hashes.put("the local entities with " + ClassNames.of(type), count));
        return hashes;
    }

    /** Scenery may be of the same classes as walls, but lies behind a field that simulation leaves alone. */
    private static boolean isLevel(ObjectGraph.Node node, BytecodeReferences code, boolean withStatics) {
        for (ObjectGraph.Node each = node; each != null; each = each.parent()) {
            Field field = each.field();
            if (field != null
                    && ((!code.uses(field) && code.isTheGames(field.getDeclaringClass()))
                            || (!withStatics && Modifier.isStatic(field.getModifiers()))
                            || EventBuses.isPartOfOne(field))) {
                return false;
            }
        }
        return true;
    }

    private static List<Component> localComponents(World world) {
        Engine engine = world.getSystem(Engine.class);
        IntBag all = world.getAspectSubscriptionManager().get(Aspect.all()).getEntities();
        List<Component> components = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            if (engine.entities().ofEntity(all.get(i)) == null) {
                world.getEntity(all.get(i)).getComponents(new Bag<>()).forEach(components::add);
            }
        }
        return components;
    }
}
