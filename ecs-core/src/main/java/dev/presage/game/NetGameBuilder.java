package dev.presage.game;

import com.artemis.BaseSystem;
import com.artemis.Component;
import com.artemis.World;
import dev.presage.game.internal.ArtemisSetup;
import dev.presage.game.internal.ContactDeclarations;
import dev.presage.game.internal.EventType;
import dev.presage.game.internal.GameDefinition;
import dev.presage.game.internal.LevelRules;
import dev.presage.game.internal.NoInput;
import dev.presage.game.internal.RosterRules;
import dev.presage.mirror.internal.PoseFields;
import dev.presage.schema.Blender;
import dev.presage.schema.ContainerAdapter;
import dev.presage.schema.internal.ComponentLayout;
import dev.presage.schema.internal.Declarations;
import dev.presage.schema.internal.FieldBlending;
import dev.presage.schema.internal.InputLayout;
import dev.presage.schema.internal.Schema;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Declares a {@link NetGame}. A mistake fails in {@link #build()}, naming the class, the field and the remedy. */
public final class NetGameBuilder {
    /** Hears that a player has left, while the player's entities still exist. */
    @FunctionalInterface
    public interface LeaveHandler {
        void onLeave(World world, Player player, LeaveReason reason);
    }

    /**
     * Handles a client's event on the server, between two ticks.
     *
     * @param <T> the event's type
     */
    @FunctionalInterface
    public interface EventHandler<T> {
        void onEvent(World world, Player sender, T event);
    }

    /** Decides on the server whether a player may see an entity. Players always see what they own. */
    @FunctionalInterface
    public interface Visibility {
        boolean canSee(World world, Player player, int entity);
    }

    /**
     * Decides on the server whether a client may join. It is not recorded, so it must not change the game.
     *
     * @param <T> the join request's type
     */
    @FunctionalInterface
    public interface JoinCheck<T> {
        /** Returns the reason to show the player, cut to one line of 300 chars, or nothing to let them in. */
        Optional<String> refusal(World world, String name, T request);
    }

    private static final float DEFAULT_POSITION_PRECISION = 1f / 64;
    private static final float DEFAULT_ANGLE_PRECISION = (float) (2 * Math.PI / 4096);

    private final String name;
    private final List<Class<? extends Component>> components = new ArrayList<>();
    private final List<FieldBlending.Custom<?>> blenders = new ArrayList<>();
    private final List<Supplier<? extends BaseSystem>> simulationSystems = new ArrayList<>();
    private final List<Supplier<? extends BaseSystem>> serverSystems = new ArrayList<>();
    private final List<EventType<?>> events = new ArrayList<>();
    private final List<Consumer<World>> setupHooks = new ArrayList<>();
    private final List<Consumer<World>> startHooks = new ArrayList<>();
    private final List<BiConsumer<World, Player>> joinHooks = new ArrayList<>();
    private final List<LeaveHandler> leaveHooks = new ArrayList<>();
    private final List<String> options = new ArrayList<>();
    private final Map<Class<?>, Class<?>> standIns = new HashMap<>();
    private final Map<Class<?>, ContainerAdapter<?>> adapters = new HashMap<>();
    private final Set<Class<? extends Component>> playerData = new LinkedHashSet<>();
    private final List<BiConsumer<World, Player>> loadedHooks = new ArrayList<>();
    private final Set<Class<? extends Record>> keptEvents = new LinkedHashSet<>();
    private RosterRules.@Nullable JoinRequest<?> joinRequest;
    private @Nullable ToLongFunction<World> levelChecksum;
    private final List<Consumer<WorldSetup>> configurers = new ArrayList<>();
    private PoseFields ownPose = PoseFields.NONE;
    private boolean tagsAndGroups;
    private String version = "";
    private Class<? extends Component> input = NoInput.class;
    private ContactDeclarations contact = ContactDeclarations.NONE;
    private boolean threeDimensional;
    private float positionPrecision = DEFAULT_POSITION_PRECISION;
    private float anglePrecision = DEFAULT_ANGLE_PRECISION;
    private @Nullable Visibility visibility;
    private @Nullable LongFunction<? extends InputSystem<?>> bots;

    NetGameBuilder(String name) {
        if (!name.matches("[\\p{L}\\p{N}][\\p{L}\\p{N} ._-]{0,31}")) {
            throw new IllegalArgumentException(
                    "A game's name is 1 to 32 letters, digits, spaces, dots, dashes or underscores, which '" + name
                            + "' is not.");
        }
        this.name = name;
    }

    /** Refuses clients of any other version. Change it when the rules change, which Presage cannot see by itself. */
    public NetGameBuilder version(String version) {
        this.version = version;
        return this;
    }

    /** The component that simulation reads on each controlled entity. Its fields are held or pressed. */
    public NetGameBuilder input(Class<? extends Component> type) {
        input = type;
        return this;
    }

    /** Sends this component, and its marked fields, to clients. The pose is always replicated. */
    public NetGameBuilder replicate(Class<? extends Component> type) {
        components.add(type);
        return this;
    }

    /**
     * Annotates a class that you cannot change, such as a library's component or an object in a replicated field. Each
     * field of {@code standIn} lends its annotations to the field of that name. A {@code transient} one says that the
     * field stays behind.
     */
    public NetGameBuilder annotate(Class<?> type, Class<?> standIn) {
        standIns.put(type, standIn);
        return this;
    }

    /** Lets fields and events that are declared with this class carry what it holds. */
    public <C> NetGameBuilder container(Class<? super C> type, ContainerAdapter<C> adapter) {
        adapters.put(type, adapter);
        return this;
    }

    /** Names the match options that the game reads. A server warns of any other, which is probably misspelt. */
    public NetGameBuilder options(String... names) {
        options.addAll(List.of(names));
        return this;
    }

    /** Also replicates the pose's z and its quaternion. */
    public NetGameBuilder threeDimensional() {
        threeDimensional = true;
        return this;
    }

    /**
     * Makes the game's own component the pose. Tick systems and hooks find gameplay truth in it, and a frame's systems
     * on a client the place to draw. Any entity that has it is replicated, unless a setup hook made it.
     *
     * @param x the name of a float, double or int field, or a path to one in a vector, such as {@code "xy.x"}
     */
    public NetGameBuilder position(Class<? extends Component> type, String x, String y) {
        ownPose = ownPose.withPosition(type, x, y);
        return this;
    }

    /** As {@link #position(Class, String, String)}, for a game that is {@link #threeDimensional()}. */
    public NetGameBuilder position(Class<? extends Component> type, String x, String y, String z) {
        ownPose = ownPose.withPosition(type, x, y, z);
        return this;
    }

    /**
     * Makes a field the pose's angle, in the {@link #position} component or another. The range is one whole turn, such
     * as 0 to 360 or -π to π. It gives the unit, and a drawn angle lies in it.
     */
    public NetGameBuilder angle(Class<? extends Component> type, String field, double from, double to) {
        ownPose = ownPose.withAngle(type, field, from, to);
        return this;
    }

    /** Makes four floats the pose's rotation in space, in the {@link #position} component or another. */
    public NetGameBuilder quaternion(Class<? extends Component> type, String x, String y, String z, String w) {
        ownPose = ownPose.withQuaternion(type, x, y, z, w);
        return this;
    }

    /** Treats it as a teleport when one system or hook moves the {@link #position} component farther than this. */
    public NetGameBuilder teleportBeyond(float units) {
        ownPose = ownPose.withTeleportDistance(units);
        return this;
    }

    /**
     * Gives every world a {@code TagManager} and a {@code GroupManager}, unless it has them. What the server's code or
     * simulation puts in them for a replicated entity then reaches clients, and rolls back.
     */
    public NetGameBuilder replicateTagsAndGroups() {
        tagsAndGroups = true;
        return this;
    }

    /**
     * Adds {@code @Wire} objects, plugins and the like to each of the game's worlds, also in the fakes and the stock
     * programs. The hook runs once per world, so create the objects in it.
     */
    public NetGameBuilder configure(Consumer<WorldSetup> hook) {
        configurers.add(hook);
        return this;
    }

    /** The steps in which onlookers receive poses. The defaults are 1/64 of a unit and 1/4096 of a turn. */
    public NetGameBuilder posePrecision(float units, float radians) {
        positionPrecision = units;
        anglePrecision = radians;
        return this;
    }

    /** Blends a replicated component, or a type held in a replicated field, in the game's own way. */
    public <T> NetGameBuilder blend(Class<T> type, Blender<T> blender) {
        blenders.add(new FieldBlending.Custom<>(type, blender));
        return this;
    }

    /**
     * Adds a system that runs once per tick on the server, and on a client for the entities that it predicts. Systems
     * run in the order they are added.
     */
    public NetGameBuilder simulate(Supplier<? extends BaseSystem> system) {
        simulationSystems.add(system);
        return this;
    }

    /** Adds a system that runs once per tick on the server alone, after all simulation systems. */
    public NetGameBuilder serverOnly(Supplier<? extends BaseSystem> system) {
        serverSystems.add(system);
        return this;
    }

    /**
     * Runs on both sides once a level's settings are known, before its first tick, to build level data. A client
     * runs it again when it joins a restarted server. Entities made here must have no replicated component.
     */
    public NetGameBuilder onSetup(Consumer<World> hook) {
        setupHooks.add(hook);
        return this;
    }

    /** Runs on the server after setup, to create a level's first entities. */
    public NetGameBuilder onStart(Consumer<World> hook) {
        startHooks.add(hook);
        return this;
    }

    /** Runs on the server when a player joins. A game with one level calls {@link Player#spawn()} here. */
    public NetGameBuilder onJoin(BiConsumer<World, Player> hook) {
        joinHooks.add(hook);
        return this;
    }

    /**
     * Runs on the server each time a player's client has built the current level: after they join, and after every
     * {@link Levels#change}. A game that changes level calls {@link Player#spawn()} here.
     */
    public NetGameBuilder onLoaded(BiConsumer<World, Player> hook) {
        loadedHooks.add(hook);
        return this;
    }

    /** Sums up the level's data on both sides, after the setup hooks. A client whose sum differs is removed, and told why. */
    public NetGameBuilder levelChecksum(ToLongFunction<World> checksum) {
        levelChecksum = checksum;
        return this;
    }

    /** Marks a declared event, such as chat, as belonging to no level: a change neither drops it nor holds it back. */
    public NetGameBuilder keepAcrossLevels(Class<? extends Record> event) {
        keptEvents.add(event);
        return this;
    }

    /**
     * Replicates a component and gives one to each player, for {@link RosterEntry#data}. It outlives characters and
     * levels, and reaches every client whatever the view radius and the visibility filter. Change it on the server alone.
     */
    public NetGameBuilder playerData(Class<? extends Component> type) {
        playerData.add(type);
        return this;
    }

    /**
     * Declares a record of up to 512 bytes that a client may send when it joins, and decides who is let in. Hooks read it
     * with {@link Player#joinRequest}. Check its values: a client can lie.
     *
     * @param fallback stands in for a client that sends none
     */
    public <T extends Record> NetGameBuilder joinRequest(Class<T> type, T fallback, JoinCheck<T> check) {
        if (joinRequest != null) {
            throw new IllegalArgumentException(
                    "The game has two join requests, " + joinRequest.type().getSimpleName() + " and "
                            + type.getSimpleName() + ". Merge them into one record.");
        }
        joinRequest = new RosterRules.JoinRequest<>(type, fallback, check);
        return this;
    }

    /** Runs on the server when a player leaves. Entities created for the player are deleted afterwards. */
    public NetGameBuilder onLeave(LeaveHandler hook) {
        leaveHooks.add(hook);
        return this;
    }

    /** Declares a record that the server may send to clients. */
    public NetGameBuilder serverEvent(Class<? extends Record> type, EventTiming timing) {
        events.add(new EventType<>(type, timing, null));
        return this;
    }

    /** Declares a record that any client may send to the server. Check its values: a client can lie. */
    public <T extends Record> NetGameBuilder clientEvent(Class<T> type, EventHandler<T> handler) {
        events.add(new EventType<>(type, EventTiming.ON_ARRIVAL, handler));
        return this;
    }

    /** Keeps entities from players, on top of the server's view radius. It is asked at every snapshot. */
    public NetGameBuilder visibility(Visibility filter) {
        visibility = filter;
        return this;
    }

    /** As {@link #predictNearby(ContactRule)}, for whatever is within this distance of a player's own entity. */
    public NetGameBuilder predictNearby(float radius) {
        return predictNearby(ContactRule.within(radius));
    }

    /**
     * Has each client predict what is near its player, other players included, so that they can touch. The server
     * forwards those players' inputs, and the simulation systems run on them unchanged.
     */
    public NetGameBuilder predictNearby(ContactRule rule) {
        contact = contact.with(new ContactDeclarations.Rule(rule.radius, rule.touchDistance, rule.limit, rule.filter));
        return this;
    }

    /**
     * Draws an entity with whatever it stands on or is attached to, even when a client predicts one of the two and
     * interpolates the other. It changes no rule, but {@link Player#seenPose} follows what was drawn.
     *
     * @param carrier reads the entity that carries it from a replicated component, or gives -1
     */
    public <T extends Component> NetGameBuilder ridesOn(Class<T> rider, ToIntFunction<T> carrier) {
        contact = contact.with(new ContactDeclarations.Ride<>(rider, carrier));
        return this;
    }

    /**
     * Draws a predicted projectile no farther than a remote target that it comes this near to, until the server has
     * deleted it or flown it past. Targets with the projectile's own owner do not count. It changes no rule.
     *
     * @param isSolid whether a target can be hit now
     */
    public <T extends Component> NetGameBuilder stopsAt(
            Class<? extends Component> projectile, Class<T> target, Predicate<T> isSolid, float distance) {
        if (!(distance > 0)) {
            throw new IllegalArgumentException(
                    "The distance at which a projectile stops is " + distance + ". Choose one above zero.");
        }
        contact = contact.with(new ContactDeclarations.Stop<>(projectile, target, isSolid, distance));
        return this;
    }

    /** Makes the game's bot from a seed, for load tests and for matches that need more players. */
    public NetGameBuilder bot(LongFunction<? extends InputSystem<?>> factory) {
        bots = factory;
        return this;
    }

    public NetGame build() {
        ArtemisSetup artemis = new ArtemisSetup(ownPose, tagsAndGroups, List.copyOf(configurers));
        boolean inSpace = threeDimensional || ownPose.isThreeDimensional();
        ComponentLayout pose = Schema.poseLayout(inSpace, positionPrecision, anglePrecision);
        Declarations declarations = new Declarations(standIns, adapters);
        return new GameDefinition(
                name,
                version,
                inSpace,
                GameDefinition.schemaOf(pose, allComponents(), artemis, declarations),
                new InputLayout(input, declarations),
                List.copyOf(blenders),
                allEvents().sorted(Comparator.comparing(EventType::name)).toList(),
                new GameDefinition.Rules(
                        List.copyOf(simulationSystems),
                        List.copyOf(serverSystems),
                        List.copyOf(setupHooks),
                        List.copyOf(startHooks),
                        List.copyOf(joinHooks),
                        List.copyOf(leaveHooks),
                        List.copyOf(options),
                        visibility,
                        new RosterRules(List.copyOf(playerData), joinRequest),
                        new LevelRules(List.copyOf(loadedHooks), levelChecksum, Set.copyOf(keptEvents))),
                contact,
                artemis,
                bots);
    }

    private List<Class<? extends Component>> allComponents() {
        return Stream.concat(components.stream(), playerData.stream().filter(type -> !components.contains(type)))
                .toList();
    }

    /** A join request is coded, compared between builds and recorded as a client's event is. */
    private Stream<EventType<?>> allEvents() {
        Class<? extends Record> request = joinRequest == null ? null : joinRequest.type();
        if (request == null || events.stream().anyMatch(event -> event.type() == request && event.isFromClient())) {
            return events.stream();
        }
        return Stream.concat(
                events.stream(), Stream.of(new EventType<>(request, EventTiming.ON_ARRIVAL, (world, sender, event) -> {
                    throw new IllegalArgumentException("A join request is sent only when joining.");
                })));
    }
}
