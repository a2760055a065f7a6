package dev.presage.diagnostics;

import com.artemis.BaseSystem;
import com.artemis.World;
import com.artemis.annotations.Wire;
import com.artemis.utils.ImmutableBag;
import com.artemis.utils.IntBag;
import dev.presage.cause.internal.ClassNames;
import dev.presage.diagnostics.BytecodeReferences.Member;
import dev.presage.diagnostics.ClassFile.Reference;
import dev.presage.diagnostics.ClassFile.Use;
import dev.presage.diagnostics.ObjectGraph.Node;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.TickObserver;
import dev.presage.prediction.internal.Rollback;
import dev.presage.prediction.internal.RollbackObserver;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleSupplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Watches the counters and lists that simulation can reach on a client, for one that grows with every run of the same
 * tick. A cache grows once, and a scratch object or an index is also emptied again by simulation; what is left has been
 * told of one event many times.
 */
final class RepeatedCalls implements TickObserver, RollbackObserver {
    private static final int MOST_NODES = 4000;
    private static final int MOST_ELEMENTS = 32;
    private static final int MOST_COUNTERS = 512;
    private static final int TICKS_BETWEEN_SEARCHES = 60;

    /** A call with one of these among its parameters may give its answer there. */
    private static final Pattern FILLS_AN_ARGUMENT =
            Pattern.compile("\\(.*(\\[|Ljava/util/|Bag;|Array;|Callback;|Visitor;).*\\).*");

    /** What it means that a counter grew again. */
    private enum Judgement {
        EVENT,
        /** A score or mere statistics; the code does not say which. */
        SHARED_NUMBER,
        HARMLESS
    }

    private record Repeat(BaseSystem system, Node way, Counter counter) {}

    private static final class Counter {
        final DoubleSupplier reader;

        /** How each system that reaches it does so. */
        final Map<BaseSystem, Node> ways = new IdentityHashMap<>();

        final Set<Long> ticks = new HashSet<>();
        double value;
        boolean fell;

        @Nullable
        BaseSystem repeater;

        long repeatedTick;

        Counter(DoubleSupplier reader) {
            this.reader = reader;
            value = reader.getAsDouble();
        }
    }

    private final World world;
    private final Engine engine;
    private final List<Counter> counters = new ArrayList<>();
    private final Map<Object, Map<String, Counter>> byHolder = new IdentityHashMap<>();
    private long newestTick = Long.MIN_VALUE;
    private long ticks;

    RepeatedCalls(World world) {
        this.world = world;
        engine = world.getSystem(Engine.class);
        engine.loop().observe(this);
        world.getSystem(Rollback.class).observers.add(this);
    }

    Optional<Finding> finding() {
        return repeats(Judgement.EVENT)
                .findFirst()
                .map(repeat -> Finding.Fault.repeated(
                        repeat.counter().repeatedTick,
                        repeat.system(),
                        "tells code outside the simulation of an event",
                        evidence(repeat.way(), repeat.system())));
    }

    Stream<String> warnings() {
        return repeats(Judgement.SHARED_NUMBER)
                .map(repeat -> ClassNames.of(repeat.system().getClass())
                        + " adds to a number in a shared object, which no rollback restores. "
                        + evidence(repeat.way(), repeat.system())
                        + " If the count matters, keep it in a replicated component. " + Finding.Fault.USE_EFFECTS);
    }

    private Stream<Repeat> repeats(Judgement wanted) {
        List<Repeat> repeats = new ArrayList<>();
        for (Counter counter : counters) {
            for (BaseSystem system : engine.simulationSystems()) {
                Node way = counter.ways.get(system);
                // Callbacks run as part of the system that sets them off.
                boolean ran = system == counter.repeater
                        || (counter.repeater != null && BytecodeReferences.hasCallbacks(system.getClass()));
                if (ran && way != null && !counter.fell && judge(system, way, counter) == wanted) {
                    repeats.add(new Repeat(system, way, counter));
                }
            }
        }
        return repeats.stream().sorted(Comparator.comparing(repeat -> repeat.system() != repeat.counter().repeater));
    }

    private static String evidence(Node way, BaseSystem system) {
        Field field = ObjectGraph.fieldOf(way, system.getClass());
        boolean isBehind = field == null || (!field.equals(way.field()) && EventBuses.isPartOfOne(field));
        return (field == null
                        ? "A listener's state"
                        : (isBehind ? "The state of a listener in " : "") + ObjectGraph.nameOf(field))
                + " grew again each time the tick was replayed.";
    }

    @Override
    public void beforeSystems(long tick) {
        if (tick > newestTick && ticks++ % TICKS_BETWEEN_SEARCHES == 0) {
            engine.simulationSystems().forEach(this::search);
        }
        newestTick = Math.max(newestTick, tick);
        beforeReset();
    }

    @Override
    public void afterSystem(BaseSystem system, boolean serverOnly) {
        for (Counter counter : counters) {
            if (read(counter) > 0 && !counter.ticks.add(engine.tick()) && counter.repeater == null) {
                counter.repeater = system;
                counter.repeatedTick = engine.tick();
            }
        }
    }

    /** What frames did since the last look is not simulation's doing. */
    @Override
    public void beforeReset() {
        for (Counter counter : counters) {
            counter.value = counter.fell ? counter.value : counter.reader.getAsDouble();
        }
    }

    @Override
    public void afterReset() {
        counters.forEach(RepeatedCalls::read);
    }

    private static double read(Counter counter) {
        if (counter.fell) {
            return 0;
        }
        double now = counter.reader.getAsDouble();
        double change = now - counter.value;
        counter.value = now;
        counter.fell = change < 0;
        return change;
    }

    private void search(BaseSystem system) {
        for (Node node : new ObjectGraph(world, system, MOST_NODES, MOST_ELEMENTS).nodes()) {
            Object value = node.value();
            Field field = node.field();
            Object holder = node.holder();
            if (value instanceof Collection<?> list && !(value instanceof Set<?>)) {
                watch(system, node, value, "", list::size);
            } else if (value instanceof ImmutableBag<?> bag) {
                watch(system, node, value, "", bag::size);
            } else if (value instanceof IntBag bag) {
                watch(system, node, value, "", bag::size);
            } else if (value instanceof StringBuilder text) {
                watch(system, node, value, "", text::length);
            } else if (value instanceof AtomicInteger || value instanceof AtomicLong) {
                watch(system, node, value, "", ((Number) value)::doubleValue);
            } else if (value instanceof int[] box && box.length == 1) {
                // How a lambda counts.
                watch(system, node, value, "", () -> box[0]);
            } else if (value instanceof Number
                    && field != null
                    && !node.isElement()
                    && !Modifier.isFinal(field.getModifiers())) {
                watch(
                        system,
                        node,
                        holder == null ? field.getDeclaringClass() : holder,
                        field.getName(),
                        () -> GameClasses.read(field, holder) instanceof Number number ? number.doubleValue() : 0);
            }
        }
    }

    private void watch(BaseSystem system, Node node, Object holder, String name, DoubleSupplier reader) {
        Counter counter = byHolder.getOrDefault(holder, Map.of()).get(name);
        if (counter == null && counters.size() < MOST_COUNTERS) {
            counter = new Counter(reader);
            counters.add(counter);
            byHolder.computeIfAbsent(holder, key -> new HashMap<>()).put(name, counter);
        }
        if (counter != null) {
            counter.ways.putIfAbsent(system, node);
        }
    }

    /**
     * Goes by the last object on the way that the system uses itself. One that simulation only gives to is told of
     * events, while one that answers from the same field keeps statistics or marks there.
     */
    private Judgement judge(BaseSystem system, Node way, Counter counter) {
        if (way.ancestry().anyMatch(node -> node.field() != null && EventBuses.isListeners(node.field()))) {
            return Judgement.EVENT;
        }
        boolean isNumber = way.value() instanceof Number || way.value() instanceof int[];
        if (isNumber && counter.ticks.size() >= ticks / 2) {
            // It counts work, and not events.
            return Judgement.HARMLESS;
        }
        for (Node node = way; node != null && node.field() != null; node = node.parent()) {
            Field field = node.field();
            Object holder = node.parent() == null ? null : node.parent().value();
            Class<?> type = holder == null ? field.getDeclaringClass() : holder.getClass();
            List<Reference> uses = node.isElement()
                    ? List.of()
                    : usesOf(type, Stream.of(system)).toList();
            if (uses.stream().anyMatch(each -> each.isField() && each.name().equals(field.getName()))) {
                return node == way ? judgeDirect(system, way, isNumber) : Judgement.HARMLESS;
            }
            if (holder != system && uses.stream().anyMatch(each -> !each.isField())) {
                List<Reference> questions = usesOf(type, engine.simulationSystems().stream())
                        .filter(RepeatedCalls::answers)
                        .toList();
                boolean answers = type.isHidden()
                        ? !questions.isEmpty()
                        : BytecodeReferences.ofCalls(type, questions.stream()).uses(field);
                return answers ? Judgement.HARMLESS : Judgement.EVENT;
            }
        }
        return Judgement.HARMLESS;
    }

    /** For a counter that the system's own code changes. */
    private Judgement judgeDirect(BaseSystem system, Node way, boolean isNumber) {
        if (!isNumber
                || (way.holder() instanceof BaseSystem other
                        && !engine.simulationSystems().contains(other))) {
            return Judgement.EVENT;
        }
        boolean isShared = way.ancestry()
                .anyMatch(node -> node.field() == null
                        ? node.value() != system
                        : node.field().isAnnotationPresent(Wire.class)
                                || (Modifier.isStatic(node.field().getModifiers())
                                        && !node.field().getDeclaringClass().isInstance(system)));
        return isShared ? Judgement.SHARED_NUMBER : Judgement.HARMLESS;
    }

    private static Stream<Reference> usesOf(Class<?> type, Stream<BaseSystem> systems) {
        return systems.flatMap(system -> BytecodeReferences.of(system.getClass()).ownMembers().stream())
                .filter(member ->
                        member.owner() != Object.class && member.owner().isAssignableFrom(type))
                .map(Member::reference);
    }

    private static boolean answers(Reference call) {
        return call.use() == Use.QUERY
                || (!call.isField()
                        && FILLS_AN_ARGUMENT.matcher(call.descriptor()).matches());
    }
}
