package dev.presage.game.internal;

import com.artemis.BaseSystem;
import com.artemis.Component;
import com.artemis.World;
import dev.presage.game.EventTiming;
import dev.presage.game.InputSystem;
import dev.presage.game.NetGame;
import dev.presage.game.NetGameBuilder;
import dev.presage.game.Player;
import dev.presage.game.WorldSetup;
import dev.presage.pose.Pose;
import dev.presage.schema.internal.ComponentLayout;
import dev.presage.schema.internal.Declarations;
import dev.presage.schema.internal.EventLayout;
import dev.presage.schema.internal.FieldBlending;
import dev.presage.schema.internal.InputLayout;
import dev.presage.schema.internal.Schema;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A checked {@link NetGame}, with everything that the library derives from it. */
public record GameDefinition(
        String name,
        String version,
        boolean isThreeDimensional,
        Schema schema,
        InputLayout input,
        List<FieldBlending.Custom<?>> blenders,
        List<EventType<?>> events,
        Rules rules,
        ContactDeclarations contact,
        ArtemisSetup artemis,
        @Nullable LongFunction<? extends InputSystem<?>> bots)
        implements NetGame {
    /** The place of {@link Ownership} in every schema. */
    public static final int OWNERSHIP = 1;

    /** The place of {@link RecentActions} in every schema. */
    public static final int RECENT_ACTIONS = 2;

    public static final int MAX_EVENT_TYPES = 128;

    /** The game's own code. */
    public record Rules(
            List<Supplier<? extends BaseSystem>> simulationSystems,
            List<Supplier<? extends BaseSystem>> serverSystems,
            List<Consumer<World>> setupHooks,
            List<Consumer<World>> startHooks,
            List<BiConsumer<World, Player>> joinHooks,
            List<NetGameBuilder.LeaveHandler> leaveHooks,
            List<String> options,
            NetGameBuilder.@Nullable Visibility visibility,
            RosterRules roster,
            LevelRules levels) {}

    public GameDefinition {
        if (schema.indexOf(input.type()) >= 0) {
            throw new IllegalArgumentException(
                    input.type().getSimpleName()
                            + " is the input, so it cannot also be replicated. Copy what others must see into another component.");
        }
        for (FieldBlending.Custom<?> blender : blenders) {
            if (IntStream.range(RECENT_ACTIONS + 1, schema.componentCount())
                    .noneMatch(i -> blender.appliesTo(schema.component(i)))) {
                throw new IllegalArgumentException(
                        "There is a blend for " + blender.type().getSimpleName()
                                + ", but none of the game's replicated components is or holds one. Replicate it, or remove the blend.");
            }
        }
        if (events.size() > MAX_EVENT_TYPES) {
            throw new IllegalArgumentException("The game declares " + events.size() + " events, and the limit is "
                    + MAX_EVENT_TYPES + ". Merge some.");
        }
        Stream.concat(
                        contact.rides().stream().map(ContactDeclarations.Ride::type),
                        contact.stops().stream().flatMap(stop -> Stream.of(stop.projectile(), stop.target())))
                .filter(type -> schema.indexOf(type) < 0)
                .findFirst()
                .ifPresent(type -> {
                    throw new IllegalArgumentException(type.getSimpleName()
                            + " is named in ridesOn or stopsAt, but no client would have it. Add replicate("
                            + type.getSimpleName() + ".class).");
                });
        requireDistinct(events.stream().map(EventType::name).toList());
        events.forEach(event -> schema.declarations().eventLayout(event.type()));
        for (Class<?> kept : rules.levels().keptEvents()) {
            if (events.stream().noneMatch(event -> event.type() == kept)) {
                throw new IllegalArgumentException(kept.getSimpleName()
                        + " is kept across levels, but is not an event. Declare it with clientEvent or serverEvent.");
            }
        }
    }

    public static GameDefinition of(NetGame game) {
        if (game instanceof GameDefinition definition) {
            return definition;
        }
        throw new IllegalArgumentException(
                game.getClass().getName() + " implements NetGame itself. Use NetGame.named(...).build().");
    }

    /** Sorts the game's components by name, so that the order of declaration does not matter. */
    public static Schema schemaOf(
            ComponentLayout pose,
            List<Class<? extends Component>> components,
            ArtemisSetup artemis,
            Declarations declarations) {
        List<ComponentLayout> layouts = new ArrayList<>(List.of(pose, Ownership.layout(), RecentActions.layout()));
        Stream.concat(
                        components.stream().filter(type -> !artemis.isPartOfPose(type)),
                        artemis.pose().components().stream())
                .sorted(Comparator.comparing(Class::getSimpleName))
                .forEach(type -> {
                    if (Pose.class.isAssignableFrom(type)) {
                        throw new IllegalArgumentException(
                                type.getSimpleName() + " is looked after by Presage. Remove it from replicate(...).");
                    }
                    layouts.add(
                            artemis.isPartOfPose(type)
                                    ? artemis.pose().layoutOf(type, declarations)
                                    : ComponentLayout.ofReplicated(type, declarations));
                });
        layouts.addAll(artemis.layouts());
        requireDistinct(layouts.stream().map(ComponentLayout::name).toList());
        return Schema.of(layouts, declarations);
    }

    public EventLayout layoutOf(EventType<?> event) {
        return schema.declarations().eventLayout(event.type());
    }

    /** What the game has been told of its declarations, each logged once. Some come only as it runs. */
    public List<String> warnings() {
        return schema.declarations().warnings();
    }

    /** Adds to {@link #warnings}, unless it is there. */
    public void warn(String warning) {
        schema.declarations().warn(warning);
    }

    /** The same game, with its state and input laid out as in a recording of format 1. */
    public GameDefinition asInFormat1() {
        return new GameDefinition(
                name,
                version,
                isThreeDimensional,
                schema.asInFormat1(),
                input.asInFormat1(),
                blenders,
                events,
                rules,
                contact,
                artemis,
                bots);
    }

    /** The components that level data cannot have. It may have the game's own position component. */
    List<Class<? extends Component>> typesThatReplicate() {
        return IntStream.range(0, schema.componentCount())
                .<Class<? extends Component>>mapToObj(i -> schema.component(i).type())
                .filter(type -> !artemis.isPartOfPose(type))
                .toList();
    }

    private static void requireDistinct(List<String> names) {
        Set<String> seen = new HashSet<>();
        for (String each : names) {
            if (!seen.add(each)) {
                throw new IllegalArgumentException(
                        "The name " + each + " is declared twice. Remove one, or rename its class.");
            }
        }
    }

    @Override
    public Class<? extends Component> inputType() {
        return input.type();
    }

    @Override
    public NetGame configured(Consumer<WorldSetup> hook) {
        return new GameDefinition(
                name,
                version,
                isThreeDimensional,
                schema,
                input,
                blenders,
                events,
                rules,
                contact,
                artemis.with(hook),
                bots);
    }

    @Override
    public Optional<InputSystem<?>> newBot(long seed) {
        return bots == null ? Optional.empty() : Optional.of(bots.apply(seed));
    }

    @Override
    public String toString() {
        return name;
    }

    public boolean hasTimedEvents() {
        return events.stream().anyMatch(event -> event.timing() == EventTiming.AT_TICK);
    }
}
