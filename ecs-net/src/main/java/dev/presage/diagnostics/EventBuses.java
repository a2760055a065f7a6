package dev.presage.diagnostics;

import com.artemis.BaseSystem;
import com.artemis.World;
import dev.presage.cause.internal.ClassNames;
import dev.presage.diagnostics.BytecodeReferences.Member;
import dev.presage.diagnostics.ClassFile.Use;
import dev.presage.diagnostics.ObjectGraph.Node;
import dev.presage.game.Simulation;
import dev.presage.game.internal.Engine;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * Finds posts to event buses in the systems' code. A check seldom has the renderer and the audio that listen in the real
 * client, so {@link RepeatedCalls} may have nothing to observe.
 */
final class EventBuses {
    /**
     * A system whose code posts.
     *
     * @param unheard whether nothing listens on either side, so that the real listeners are not simulation's
     */
    record Post(BaseSystem system, String bus, boolean unheard) {
        String failure() {
            return ClassNames.of(system.getClass()) + " posts to " + bus + ", and does so again in every replay."
                    + " Nothing in the simulation listens, so whatever does in the real client hears each event many times. If only the server listens, post only if Simulation.isServer(). "
                    + Finding.Fault.USE_EFFECTS;
        }

        String warning() {
            return ClassNames.of(system.getClass()) + " posts to " + bus + ", and does so again in every replay."
                    + " That is right only for listeners that change nothing but replicated state. "
                    + Finding.Fault.USE_EFFECTS;
        }
    }

    private static final int MOST_NODES = 4000;
    private static final int MOST_ELEMENTS = 32;
    private static final Pattern BUS = Pattern.compile(".*(Bus|Event|Dispatcher|Signal|Emitter|Publisher).*");
    private static final Pattern POSTS =
            Pattern.compile("(post|dispatch|publish|emit|fire|send|raise|trigger|broadcast)([A-Z].*)?");
    private static final Pattern LISTENERS = Pattern.compile("(?i).*(listener|subscriber|observer).*");
    private static final String ASKS_WHICH_RUN =
            Pattern.quote(Simulation.class.getName()) + "\\.(isReplaying|isServer)";

    private static final ClassValue<Set<String>> LISTENING = new ClassValue<>() {
        @Override
        protected Set<String> computeValue(Class<?> type) {
            return GameClasses.declaredFields(type)
                    .filter(field -> LISTENERS
                            .matcher(field.getName() + field.getGenericType().getTypeName())
                            .matches())
                    .map(Field::getName)
                    .collect(Collectors.toSet());
        }
    };

    private static final ClassValue<Boolean> IS_BUS = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return BUS.matcher(type.getSimpleName()).matches();
        }
    };

    private EventBuses() {}

    static boolean isListeners(Field field) {
        return LISTENING.get(field.getDeclaringClass()).contains(field.getName());
    }

    static boolean isPartOfOne(Field field) {
        return isListeners(field) || IS_BUS.get(field.getDeclaringClass());
    }

    /** Leaves out a system that asks which run of a tick this is, since it may post in one alone, and Presage's own. */
    static List<Post> find(World server, World client) {
        List<BaseSystem> systems = client.getSystem(Engine.class).simulationSystems();
        List<Post> posts = new ArrayList<>();
        for (int stage = 0; stage < systems.size(); stage++) {
            BaseSystem system = systems.get(stage);
            BytecodeReferences code = BytecodeReferences.of(system.getClass());
            Class<?> ofTheGame = client.getSystem(Engine.class).game().inputType();
            if (code.member(ASKS_WHICH_RUN).isPresent() || GameClasses.isPresages(system.getClass(), ofTheGame)) {
                continue;
            }
            List<Node> here = new ObjectGraph(client, system, MOST_NODES, MOST_ELEMENTS).nodes();
            BaseSystem twin = server.getSystem(Engine.class).simulationSystems().get(stage);
            List<Node> there = new ObjectGraph(server, twin, MOST_NODES, MOST_ELEMENTS).nodes();
            Optional<Member> call =
                    code.members().stream().filter(EventBuses::isPost).findFirst();
            if (call.isPresent()) {
                Class<?> bus = call.get().owner();
                Predicate<Node> isBus = node -> bus.isInstance(node.value())
                        || (node.field() != null && node.field().getDeclaringClass() == bus);
                if (!isDrained(bus, systems)) {
                    posts.add(new Post(system, ClassNames.of(bus), isEmpty(here, isBus) && isEmpty(there, isBus)));
                }
                continue;
            }
            here.stream()
                    .filter(node -> isContainer(node.value()))
                    .map(Node::field)
                    .filter(field -> field != null && isListeners(field) && code.uses(field))
                    .findFirst()
                    // An empty list proves nothing: many classes offer one that no game uses.
                    .ifPresent(field -> posts.add(new Post(system, ObjectGraph.nameOf(field), false)));
        }
        return posts;
    }

    /** Warns of calls to systems that neither side has here, which must then be the real client's. */
    static Stream<String> callsToAbsentSystems(World server, World client) {
        return client.getSystem(Engine.class).simulationSystems().stream().flatMap(system -> {
            BytecodeReferences code = BytecodeReferences.of(system.getClass());
            return code.members().stream()
                    .filter(member -> member.reference().use() == Use.COMMAND && code.isTheGames(member.owner()))
                    .map(Member::owner)
                    .filter(type -> BaseSystem.class.isAssignableFrom(type) && !has(server, type) && !has(client, type))
                    .filter(type -> code.member(ASKS_WHICH_RUN).isEmpty())
                    .map(type -> ClassNames.of(system.getClass()) + " calls " + ClassNames.of(type)
                            + ", which is no part of the simulation, and would do so again in every replay. "
                            + Finding.Fault.USE_EFFECTS);
        });
    }

    private static boolean has(World world, Class<?> system) {
        return StreamSupport.stream(world.getSystems().spliterator(), false).anyMatch(system::isInstance);
    }

    private static boolean isPost(Member member) {
        return member.reference().use() == Use.COMMAND
                && POSTS.matcher(member.reference().name()).matches()
                && IS_BUS.get(member.owner());
    }

    /** Whether simulation also takes from the bus, which is then a queue between its own systems. */
    private static boolean isDrained(Class<?> bus, List<BaseSystem> systems) {
        return systems.stream()
                .filter(system -> !bus.isInstance(system))
                .flatMap(system -> BytecodeReferences.of(system.getClass()).ownMembers().stream())
                .filter(member -> member.owner() == bus && !isPost(member))
                .map(member -> member.reference().descriptor())
                // What gives the bus itself, such as a singleton's getter, takes nothing from it.
                .anyMatch(descriptor -> !descriptor.endsWith(bus.getName().replace('.', '/') + ';'));
    }

    /** Whether the bus has lists of listeners, all of them empty. */
    private static boolean isEmpty(List<Node> nodes, Predicate<Node> isBus) {
        List<Node> inside =
                nodes.stream().filter(node -> node.ancestry().anyMatch(isBus)).toList();
        return inside.stream().anyMatch(node -> isContainer(node.value()))
                && inside.stream()
                        .filter(Node::isElement)
                        .map(Node::value)
                        .filter(Objects::nonNull)
                        .allMatch(
                                value -> isContainer(value) || value instanceof Class<?> || ObjectGraph.isPlain(value));
    }

    private static boolean isContainer(@Nullable Object value) {
        return value instanceof Iterable<?> || value instanceof Map<?, ?> || value instanceof Object[];
    }
}
