package dev.presage.authority.internal;

import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.annotations.SkipWire;
import com.artemis.utils.IntBag;
import dev.presage.game.AlwaysPredicted;
import dev.presage.game.EventOverflowException;
import dev.presage.game.GameRuleException;
import dev.presage.game.LeaveReason;
import dev.presage.game.MatchSettings;
import dev.presage.game.Player;
import dev.presage.game.internal.Assembly;
import dev.presage.game.internal.CallbackFailures;
import dev.presage.game.internal.ContactDeclarations;
import dev.presage.game.internal.CurrentLevel;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.EventType;
import dev.presage.game.internal.GameDefinition;
import dev.presage.game.internal.NetEntities;
import dev.presage.game.internal.NetEntity;
import dev.presage.game.internal.Ownership;
import dev.presage.game.internal.RosterRules;
import dev.presage.game.internal.RosterTable;
import dev.presage.game.internal.Service;
import dev.presage.game.internal.Side;
import dev.presage.pose.PredictedPose;
import dev.presage.schema.internal.InputLayout;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The server's {@link Side}: it numbers entities, keeps the players, and runs each tick with their inputs. */
@SuppressWarnings("NullAway.Init")
public final class Authority extends Service implements Side, Match {
    private static final Logger LOG = LoggerFactory.getLogger(Authority.class);

    private final Engine engine;
    private final GameDefinition game;
    private final NetEntities<ServerEntity> entities = new NetEntities<>();
    private final List<ServerPlayer> players = new ArrayList<>();
    private final List<Player> playersView = Collections.unmodifiableList(players);
    private final Int2ObjectHashMap<ServerPlayer> playersById = new Int2ObjectHashMap<>();
    private final int[] scratch = new int[InputLayout.MAX_HELD_WORDS];

    private final IntBag numberedInTick = new IntBag();
    private final EntityNames names = new EntityNames(this);
    private final Overflows overflows = new Overflows();

    private @Nullable ContactSets contactSets;
    private Runnable contactListener = () -> {};
    SeenStates seenStates;
    private boolean ticking;
    private int lastNetworkId;
    private int lastPlayerId;
    private long rosterVersion;
    private LevelStarter starter;

    private CurrentLevel level;
    private RosterTable roster;
    private ComponentMapper<Ownership> ownerships;
    private ComponentMapper<AlwaysPredicted> alwaysPredicted;

    @SkipWire
    private ComponentMapper<?> inputs;

    private Authority(Engine engine) {
        this.engine = engine;
        engine.attach(this);
        engine.loop().observe(names);
        game = engine.game();
    }

    public static Authority addTo(Assembly assembly) {
        return assembly.add(new Authority(assembly.engine()));
    }

    @Override
    protected void initialize() {
        inputs = world.getMapper(game.inputType());
        seenStates = new SeenStates(this, world);
        ContactDeclarations.Rule rule = game.contact().rule();
        if (rule != null) {
            contactSets = new ContactSets(this, world, rule);
            engine.loop().observe(contactSets);
        }
        starter = new LevelStarter(world, engine, entities);
    }

    public Engine engine() {
        return engine;
    }

    public EntityNames names() {
        return names;
    }

    public Overflows overflows() {
        return overflows;
    }

    @Override
    public boolean survives(String rule, Throwable failure) {
        return overflows.absorb(rule, failure);
    }

    boolean exists(int entity) {
        try {
            return entity >= 0 && world.getEntityManager().isActive(entity);
        } catch (IndexOutOfBoundsException e) {
            // Artemis does not check an id that it never gave out.
            return false;
        }
    }

    public CurrentLevel level() {
        return level;
    }

    /** Grows with every change to the roster. */
    public long rosterVersion() {
        return rosterVersion;
    }

    public void setLagCompensation(LagCompensation past) {
        seenStates.past = past;
    }

    /** Network ids go on from {@code lastId}, and wrap to 1. */
    public void numberEntitiesAfter(int lastId) {
        lastNetworkId = lastId;
    }

    public void start(MatchSettings settings, long lastTick) {
        engine.setTick(lastTick);
        starter.start(settings);
    }

    @Override
    public void changeLevel(MatchSettings settings) {
        for (ServerPlayer player : players) {
            player.loading = true;
            player.rosterVersion = ++rosterVersion;
        }
        starter.clear();
        starter.start(settings);
    }

    @Override
    public Optional<String> refusal(String name, @Nullable Record request) {
        RosterRules.JoinRequest<?> declared = game.rules().roster().joinRequest();
        return declared == null
                ? Optional.empty()
                : declared.refusal(world, name, request == null ? declared.fallback() : request);
    }

    @Override
    public ServerPlayer join(Entrant entrant, PlayerLink link) {
        ServerPlayer player = new ServerPlayer(
                this, ++lastPlayerId, entrant, link, game.input().neutral());
        player.viewTick = (double) engine.tick();
        players.add(player);
        playersById.put(player.id(), player);
        CallbackFailures failures = new CallbackFailures();
        if (!game.rules().roster().data().isEmpty()) {
            runHook("The creation of a player's data", () -> createData(player), failures);
        }
        player.rosterVersion = ++rosterVersion;
        roster.add(player);
        for (var hook : game.rules().joinHooks()) {
            runHook("The onJoin hook", () -> hook.accept(world, player), failures);
        }
        tellRosterListeners(failures);
        if (!player.loading) {
            runLoadedHooks(player, failures);
        }
        failures.rethrow();
        return player;
    }

    private void createData(ServerPlayer player) {
        int entity = world.create();
        game.rules().roster().data().forEach(world.edit(entity)::create);
        player.data = simulated(entity);
        player.data.isPlayerData = true;
        player.own(entity);
    }

    <T extends Component> @Nullable T dataOf(ServerPlayer player, Class<T> type) {
        return game.rules().roster().dataOf(world, player.dataEntity(), type);
    }

    private void tellRosterListeners(CallbackFailures failures) {
        if (roster.hasNews()) {
            runHook("A listener of the roster", roster::tell, failures);
        }
    }

    @Override
    public void setLoaded(ServerPlayer player) {
        player.loading = false;
        player.rosterVersion = ++rosterVersion;
        CallbackFailures failures = new CallbackFailures();
        runLoadedHooks(player, failures);
        failures.rethrow();
    }

    private void runLoadedHooks(ServerPlayer player, CallbackFailures failures) {
        for (var hook : game.rules().levels().loadedHooks()) {
            runHook("The onLoaded hook", () -> hook.accept(world, player), failures);
        }
    }

    @Override
    public void setRoundTrip(ServerPlayer player, int millis) {
        player.roundTripMillis = millis;
        player.rosterVersion = ++rosterVersion;
    }

    @Override
    public void leave(ServerPlayer player, LeaveReason reason) {
        player.left = true;
        player.connected = false;
        CallbackFailures failures = new CallbackFailures();
        for (var hook : game.rules().leaveHooks()) {
            runHook("The onLeave hook", () -> hook.onLeave(world, player, reason), failures);
        }
        runHook("The departure of a player", () -> remove(player), failures);
        tellRosterListeners(failures);
        failures.rethrow();
    }

    /** A hook that throws does not keep the others from running. */
    private void runHook(String name, Runnable hook, CallbackFailures failures) {
        try {
            engine.runHook(name, hook);
        } catch (GameRuleException e) {
            failures.add(e);
        }
    }

    private void remove(ServerPlayer player) {
        for (int i = 0; i < entities.size(); i++) {
            ServerEntity each = entities.at(i);
            player.release(each.entity);
            // A car made for one player may by now be another's.
            if (each == player.data || (each.createdFor == player.id() && each.ownerId == 0)) {
                world.delete(each.entity);
            }
        }
        if (contactSets != null) {
            contactSets.forget(player);
        }
        players.remove(player);
        playersById.remove(player.id());
        roster.remove(player);
        rosterVersion++;
    }

    @Override
    public void deliver(ServerPlayer sender, EventType<?> type, Record event) {
        engine.runHook("The handler of " + type.name(), () -> {
            try {
                type.handle(world, sender, event);
            } catch (IllegalArgumentException | EventOverflowException e) {
                if (survives("The handler of " + type.name(), e)) {
                    return;
                }
                // A client chooses these values, such as a text too long to pass on, and must not stop the match with
                // them.
                LOG.warn(
                        "The handler of {} failed at tick {}, so {} is removed: {}",
                        type.name(),
                        engine.tick(),
                        sender,
                        e.getClass().getName());
                LOG.debug("The failure in full", e);
                sender.kick("The server could not handle a " + type.type().getSimpleName() + " from this client.");
            }
        });
    }

    @Override
    public void setConnected(ServerPlayer player, boolean connected) {
        player.connected = connected;
        player.rosterVersion = ++rosterVersion;
    }

    @Override
    public void setInput(ServerPlayer player, TickInput input) {
        System.arraycopy(input.held, 0, player.held, 0, player.held.length);
        player.pressMask = input.pressMask;
        player.pressNumber = input.press;
        player.viewTick = input.viewTick;
        player.late = input.late;
        player.view.set(input.view);
        player.view.consulted = false;
    }

    @Override
    public void tick(long tick) {
        for (int i = 0; i < players.size(); i++) {
            ServerPlayer player = players.get(i);
            if (player.entity() >= 0) {
                game.input().apply(player.held, 0, player.pressMask, inputs.create(player.entity()), scratch);
            }
        }
        numberedInTick.clear();
        ticking = true;
        try {
            engine.runTick(tick, false);
        } finally {
            ticking = false;
            forgetPurged();
        }
        if (contactSets != null) {
            contactSets.update(tick);
            contactListener.run();
        }
    }

    boolean isTicking() {
        return ticking;
    }

    /** Runs an action whenever entities may have begun or ceased to be near a player. */
    public void onContactsChosen(Runnable action) {
        contactListener = action;
    }

    /** A system may name an entity that an earlier one deleted, which numbers it again with no deletion to follow. */
    private void forgetPurged() {
        for (int i = 0; i < numberedInTick.size(); i++) {
            int entity = numberedInTick.get(i);
            if (!world.getEntityManager().isActive(entity)) {
                forget(entity);
            }
        }
    }

    /** Whether the player's client simulates the entity, provided that it sees it. */
    public boolean isPredictedBy(ServerEntity entity, int playerId) {
        return isPredictedAnywhereBy(entity, playerId) || entity.isNear(playerId);
    }

    /** Whether the game has a client predict the entity without owning it, near or not. */
    boolean isShared(ServerEntity entity) {
        return entity.hasPredictors() || alwaysPredicted.has(entity.entity);
    }

    boolean isPredictedAnywhereBy(ServerEntity entity, int playerId) {
        return !entity.isPlayerData
                && (entity.ownerId == playerId || entity.isPredictedBy(playerId) || alwaysPredicted.has(entity.entity));
    }

    void setOwner(ServerEntity entity, int playerId) {
        if (entity.ownerId == playerId) {
            return;
        }
        ServerPlayer former = playersById.get(entity.ownerId);
        if (entity.isSpawn
                && former != null
                && !former.left
                && engine.revision().keepsReleasedSpawns()) {
            entity.createdFor = 0;
        }
        if (former != null && playerId != 0) {
            former.release(entity.entity);
        }
        entity.ownerId = playerId;
        engine.createUnlessDeleted(ownerships, entity.entity).owner = playerId;
        if (playerId != 0 && entity.isBornIn(engine.run())) {
            entity.createdFor = playerId;
        }
    }

    void setControlled(int entity, boolean controlled) {
        engine.createUnlessDeleted(ownerships, entity).controlled = controlled;
        if (controlled) {
            engine.createUnlessDeleted(inputs, entity);
        } else {
            inputs.remove(entity);
        }
    }

    @Override
    public boolean isServer() {
        return true;
    }

    @Override
    public NetEntities<ServerEntity> entities() {
        return entities;
    }

    @Override
    public ServerEntity simulated(int entity) {
        ServerEntity known = entities.ofEntity(entity);
        if (known != null) {
            return known;
        }
        if (entity < 0 || !world.getEntityManager().isActive(entity)) {
            throw new IllegalArgumentException(
                    "There is no entity " + entity + ". Check for -1, and forget the ids of deleted entities.");
        }
        do {
            lastNetworkId = lastNetworkId == Integer.MAX_VALUE ? 1 : lastNetworkId + 1;
        } while (entities.ofNetworkId(lastNetworkId) != null);
        ServerEntity added = new ServerEntity(engine.run());
        entities.add(added, lastNetworkId);
        entities.attach(added, entity);
        numberedInTick.add(entity);
        return added;
    }

    @Override
    public long pressOf(NetEntity entity) {
        ServerPlayer owner = playersById.get(((ServerEntity) entity).ownerId);
        return owner != null && owner.entity() == entity.entity && engine.isSimulating() ? owner.pressNumber : NO_PRESS;
    }

    @Override
    public boolean isPredicted(NetEntity entity) {
        ServerEntity known = (ServerEntity) entity;
        return known.ownerId != 0 || isShared(known) || (known.nearUntil != null && !known.nearUntil.isEmpty());
    }

    @Override
    public NetEntity spawn(NetEntity parent, int spawnKey) {
        // What server code drops from a deleted entity, such as loot, is nobody's.
        ServerEntity source =
                parent.entity >= 0 || engine.isSimulating() ? (ServerEntity) parent : new ServerEntity(engine.run());
        ServerEntity spawned = simulated(world.create());
        // A client can only have predicted what simulation spawned.
        spawned.spawnKey = engine.isSimulating() ? spawnKey : 0;
        spawned.ownerId = source.ownerId;
        spawned.createdFor = source.ownerId;
        spawned.isSpawn = true;
        if (source.predictors != null) {
            source.predictors.forEachInt(spawned::addPredictor);
        }
        if (contactSets != null) {
            contactSets.inherit(source, spawned);
        }
        return spawned;
    }

    @Override
    public void onReplicable(int entity) {
        simulated(entity);
    }

    @Override
    public void onDeleted(int entity) {
        if (entities.ofEntity(entity) != null) {
            names.onDeleted(entity, entities.networkIdOf(entity));
        }
        forget(entity);
    }

    private void forget(int entity) {
        ServerEntity known = entities.ofEntity(entity);
        if (known != null) {
            entities.remove(known);
        }
    }

    @Override
    public List<Player> players() {
        return playersView;
    }

    @Override
    public @Nullable ServerPlayer player(int id) {
        return playersById.get(id);
    }

    @Override
    public void broadcast(Record event) {
        for (int i = 0; i < players.size(); i++) {
            try {
                players.get(i).send(event);
            } catch (EventOverflowException e) {
                players.get(i).kick(PlayerLink.TOO_SLOW);
            }
        }
    }

    int createWithPose() {
        int entity = world.edit(world.create()).add(new PredictedPose()).getEntityId();
        engine.mirrors().addPosition(entity);
        return entity;
    }
}
