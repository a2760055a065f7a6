package dev.presage.diagnostics;

import com.artemis.BaseSystem;
import com.artemis.World;
import com.artemis.utils.ImmutableBag;
import com.artemis.utils.IntBag;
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
        for (Counter counter : counters) {
            if (counter.repeater == null || counter.fell) {
                continue;
            }
            // Callbacks run as part of the system that sets them off.
            List<BaseSystem> suspects = new ArrayList<>(List.of(counter.repeater));
            engine.simulationSystems().stream()
                    .filter(each -> BytecodeReferences.hasCallbacks(each.getClass()))
                    .forEach(suspects::add);
            for (BaseSystem system : suspects) {
                Node way = counter.ways.get(system);
                if (way != null && isTold(system, way, counter)) {
                    return Optional.of(Finding.Fault.repeated(
                            counter.repeatedTick,
                            system,
                            "tells code outside the simulation of an event",
                            evidence(way, system)));
                }
            }
        }
        return Optional.empty();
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

    /** Whether the system only gives to the counter's owner. One that also answers it keeps statistics or marks. */
    private boolean isTold(BaseSystem system, Node way, Counter counter) {
        if (way.ancestry().anyMatch(node -> node.field() != null && EventBuses.isListeners(node.field()))) {
            return true;
        }
        Set<Member> used = BytecodeReferences.of(system.getClass()).ownMembers();
        boolean isNumber = way.value() instanceof Number || way.value() instanceof int[];
        // A number that grows in most ticks counts work, and not events.
        boolean countsEvents = !isNumber || counter.ticks.size() < ticks / 2;
        for (Node node : way.ancestry().filter(each -> !each.isElement()).toList()) {
            Field field = node.field();
            if (field == null) {
                break;
            }
            Object holder = node.holder();
            Class<?> type = holder == null ? field.getDeclaringClass() : holder.getClass();
            List<Reference> onHolder = used.stream()
                    .filter(member ->
                            member.owner() != Object.class && member.owner().isAssignableFrom(type))
                    .map(Member::reference)
                    .toList();
            if (onHolder.stream().anyMatch(each -> each.isField() && each.name().equals(field.getName()))) {
                return isNumber ? countsEvents && isFrameSystem(holder) : node == way;
            }
            if (onHolder.stream().anyMatch(each -> !each.isField()) && holder != system) {
                return countsEvents
                        && !BytecodeReferences.ofCalls(type, onHolder.stream().filter(RepeatedCalls::answers))
                                .uses(field);
            }
        }
        return false;
    }

    private static boolean answers(Reference call) {
        return call.use() == Use.QUERY
                || (!call.isField()
                        && FILLS_AN_ARGUMENT.matcher(call.descriptor()).matches());
    }

    private boolean isFrameSystem(@Nullable Object holder) {
        return holder instanceof BaseSystem && !engine.simulationSystems().contains(holder);
    }
}
