package dev.presage.game.internal;

import com.artemis.Archetype;
import com.artemis.Aspect;
import com.artemis.AspectSubscriptionManager;
import com.artemis.BaseSystem;
import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.EntitySubscription;
import com.artemis.SystemInvocationStrategy;
import com.artemis.World;
import com.artemis.utils.IntBag;
import dev.presage.game.AlwaysPredicted;
import dev.presage.game.GameRuleException;
import dev.presage.game.MatchSettings;
import dev.presage.pose.PredictedPose;
import dev.presage.schema.internal.EntityRows;
import dev.presage.schema.internal.References;
import dev.presage.schema.internal.ValueProblems;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a game's rules in one world, the same way on either {@link Side}. */
@SuppressWarnings("NullAway.Init")
public final class Engine extends Service {
    private static final Logger LOG = LoggerFactory.getLogger(Engine.class);

    // Recordings depend on these, and on how causeOf and raise mix them.
    private static final int SPAWN_KIND = 0;
    private static final int RANDOM_KIND = 1;

    private final GameDefinition game;
    private final TickLoop loop;
    private final List<BaseSystem> simulationSystems;
    private final ValueProblems problems;
    private final List<Consumer<Record>> eventListeners = new ArrayList<>();
    private final Deletions deletions = new Deletions(this);
    private final EntityRandom random = new EntityRandom();

    private @Nullable Side side;
    private @Nullable MatchSettings settings;
    private long tick;
    private long run;
    private boolean replaying;
    private boolean undoing;
    private boolean warnedOfEffect;
    private Revision revision = Revision.CURRENT;
    private EntityRows rows;
    private Mirrors mirrors;
    private References references;
    private ComponentMapper<PredictedPose> poses;
    private ComponentMapper<Ownership> ownerships;
    private ComponentMapper<AlwaysPredicted> alwaysPredicted;
    private ComponentMapper<RecentActions> recentActions;

    Engine(GameDefinition game, TickLoop loop, List<BaseSystem> simulationSystems, ValueProblems problems) {
        this.game = game;
        this.loop = loop;
        this.simulationSystems = simulationSystems;
        this.problems = problems;
    }

    /** Finds one of Presage's systems, or says which plugin the asking system needs. */
    public static <T extends BaseSystem> T require(World world, Class<T> type, BaseSystem asking) {
        T found = world.getSystem(type);
        if (found == null) {
            throw new IllegalStateException(asking.getClass().getName()
                    + " needs a world with ClientPlugin, or a FakeWorld. Add the plugin, or remove the system.");
        }
        return found;
    }

    public void attach(Side attached) {
        side = attached;
        loop.survives = attached::survives;
    }

    @Override
    protected void initialize() {
        SystemInvocationStrategy strategy = world.getInvocationStrategy();
        if (strategy != loop) {
            throw Assembly.clash(strategy);
        }
        entities().setWorld(world);
        rows = new EntityRows(world, game.schema(), side().references(), problems);
        references = new References(world, rows);

        AspectSubscriptionManager subscriptions = world.getAspectSubscriptionManager();
        subscriptions.get(Aspect.all()).addSubscriptionListener(deletions);
        subscriptions
                .get(Aspect.one(game.typesThatReplicate()))
                .addSubscriptionListener(new EntitySubscription.SubscriptionListener() {
                    @Override
                    public void inserted(IntBag entities) {
                        for (int i = 0; i < entities.size(); i++) {
                            side().onReplicable(entities.get(i));
                        }
                    }

                    @Override
                    public void removed(IntBag entities) {}
                });
        loop.observe(deletions);
        IntervalTimers.attach(this);
        Managers.adopt(this, world);
        mirrors = new Mirrors(this, world);
    }

    /** Takes the settings of a level, before it is built. */
    public void setSettings(MatchSettings matchSettings) {
        boolean first = settings == null;
        settings = matchSettings;
        if (first && !side().isServer()) {
            simulationSystems.forEach(system -> ArtemisInternals.narrowListeners(system, world));
            // A renderer may ask a system about its entities, and where nothing is predicted it would find none.
            if (side().simulates()) {
                simulationSystems.forEach(system -> ArtemisInternals.narrowSubscriptionFields(system, world));
                Managers.narrowLinks(this, world);
            }
        }
    }

    public void runTick(long number, boolean replay) {
        tick = number;
        replaying = replay;
        run++;
        try {
            loop.runTick(number, Ticks.step(settings()));
        } finally {
            replaying = false;
        }
    }

    /** Runs some of the game's code between ticks. */
    public void runHook(String name, Runnable hook) {
        flush();
        run++;
        try {
            loop.runHook(name, hook);
        } catch (Exception e) {
            throw new GameRuleException(name, tick, e);
        }
    }

    /** Brings subscriptions up to date, and purges deleted entities. */
    public void flush() {
        loop.runNested(() -> {});
    }

    public <T extends Record> void listen(Class<T> type, Consumer<T> listener) {
        if (game.events().stream().noneMatch(event -> event.type() == type && !event.isFromClient())) {
            throw new IllegalArgumentException(type.getSimpleName()
                    + " is not an event that the server sends. Declare it with serverEvent(...) in the game.");
        }
        eventListeners.add(event -> {
            if (type.isInstance(event)) {
                listener.accept(type.cast(event));
            }
        });
    }

    /** Hands one of the server's events to the listeners. */
    public void hear(Record event) {
        for (int i = 0; i < eventListeners.size(); i++) {
            failures().call(eventListeners.get(i), event);
        }
    }

    /** Thrown when the frame ends. */
    public CallbackFailures failures() {
        return loop.failures;
    }

    public TickLoop loop() {
        return loop;
    }

    public World world() {
        return world;
    }

    public GameDefinition game() {
        return game;
    }

    public EntityRows rows() {
        return rows;
    }

    public References references() {
        return references;
    }

    public Revision revision() {
        return revision;
    }

    public void setRevision(Revision recorded) {
        revision = recorded;
    }

    /** Runs the game's callbacks for changes that a rollback made. Their effects and spawns come to nothing. */
    public void runUndoing(Runnable callbacks) {
        undoing = true;
        try {
            callbacks.run();
        } finally {
            undoing = false;
            ArtemisInternals.cancelDeletions(world);
        }
    }

    public Mirrors mirrors() {
        return mirrors;
    }

    public ValueProblems problems() {
        return problems;
    }

    public List<BaseSystem> simulationSystems() {
        return simulationSystems;
    }

    public Side side() {
        return Objects.requireNonNull(side);
    }

    public NetEntities<?> entities() {
        return side().entities();
    }

    public MatchSettings settings() {
        if (settings == null) {
            throw new IllegalStateException(
                    "The match's settings are not known until it starts or is joined. Read them in an onSetup hook.");
        }
        return settings;
    }

    public long tick() {
        return tick;
    }

    /** Moves the clock without simulating, as a rollback does. */
    public void setTick(long number) {
        tick = number;
    }

    /** Counts the runs of ticks and hooks, replays included. */
    public long run() {
        return run;
    }

    public boolean isReplaying() {
        return replaying || undoing;
    }

    public boolean isSimulating() {
        return loop.isSimulating();
    }

    public @Nullable Ownership ownershipOf(int entity) {
        return entities().ofEntity(entity) == null ? null : ownerships.get(entity);
    }

    /**
     * As {@code mapper.create}, but a deleted entity gets a component to throw away. Artemis would leave that in the
     * mapper for the next entity with the id.
     */
    public <T extends Component> T createUnlessDeleted(ComponentMapper<T> mapper, int entity) {
        if (mapper.has(entity)) {
            return mapper.get(entity);
        }
        int composition = world.compositionId(entity);
        T created = mapper.create(entity);
        if (world.compositionId(entity) == composition) {
            mapper.remove(entity);
        }
        return created;
    }

    public int spawn(int parent, Archetype archetype) {
        int spawned = spawn(parent);
        ArtemisInternals.addComponents(archetype, spawned);
        return spawned;
    }

    public int spawn(int parent) {
        if (discardsActions()) {
            int discarded = world.create();
            poses.create(discarded);
            mirrors.addPosition(discarded);
            loop.discard(discarded);
            return discarded;
        }
        NetEntity source = sourceOf(parent);
        mirrors.store(parent);
        NetEntity spawned = side().spawn(source, raise(source, SPAWN_KIND));
        PredictedPose pose = poses.create(spawned.entity);
        if (poses.has(parent)) {
            pose.set(poses.get(parent));
        }
        Ownership ownership = ownerships.create(spawned.entity);
        ownership.owner = ownerships.has(parent) ? ownerships.get(parent).owner : 0;
        ownership.spawnKey = spawned.spawnKey;
        if (side().isServer()) {
            alwaysPredicted.set(spawned.entity, alwaysPredicted.has(parent));
        }
        mirrors.onSpawn(parent, spawned.entity);
        return spawned.entity;
    }

    public void effect(int entity, Object effect) {
        if (discardsActions()) {
            return;
        }
        if (!isSimulating() && loop.isUpdating()) {
            warnOfUnheard(effect);
            return;
        }
        if (!isSimulating()) {
            throw new IllegalStateException(
                    "Only simulation systems raise effects, since no client predicts any other. Send an event instead.");
        }
        NetEntity source = sourceOf(entity);
        int kind = effect instanceof Enum<?> constant
                ? 31 * constant.getDeclaringClass().getSimpleName().hashCode() + constant.ordinal()
                : effect.getClass().getSimpleName().hashCode();
        side().onEffect(source, raise(source, kind), effect);
    }

    public RandomGenerator random(int entity) {
        if (discardsActions()) {
            return random;
        }
        NetEntity source = sourceOf(entity);
        return random.point(source, run, EntityRandom.mix(settings().seed(), causeOf(source, RANDOM_KIND)));
    }

    /** On a client, rules also hear of changes that no tick made, such as the end of a level or of a session. */
    private boolean discardsActions() {
        return undoing || (loop.isUpdating() && !isSimulating() && !side().isServer());
    }

    /** A rule cannot tell who set it off, so this is no mistake to stop the server for. */
    private void warnOfUnheard(Object effect) {
        if (!warnedOfEffect) {
            warnedOfEffect = true;
            LOG.warn(
                    "At tick {}, inserted or removed raised an effect of type {} for a change that only the server made, so"
                            + " it plays on no client. If players should hear it then too, send an event.",
                    tick,
                    effect.getClass().getSimpleName());
        }
    }

    /** A deleted entity can act until it is purged, as a bomb does in {@code removed}. */
    private NetEntity sourceOf(int entity) {
        NetEntity deleted = deletions.awaitingPurge(entity);
        return deleted != null && revision.letsDeletedEntitiesAct() && (isSimulating() || side().isServer())
                ? deleted
                : side().simulated(entity);
    }

    /** Names an action in a way that both sides agree on. The result is never 0. */
    private int raise(NetEntity source, int kind) {
        int key = (int) EntityRandom.mix(causeOf(source, kind), source.countAction(run, kind));
        key = key == 0 ? 1 : key;
        if (isSimulating() && source.entity >= 0 && side().isPredicted(source)) {
            createUnlessDeleted(recentActions, source.entity).add(key);
        }
        return key;
    }

    /** A late press fires on another tick than the client predicted, so its number names the cause better. */
    private long causeOf(NetEntity source, int kind) {
        long press = source.entity < 0 ? Side.NO_PRESS : side().pressOf(source);
        long cause = press == Side.NO_PRESS ? 2 * tick : 2 * press + 1;
        return EntityRandom.mix(EntityRandom.mix(source.identity(), cause), kind);
    }
}
