package dev.presage.authority.internal;

import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.annotations.SkipWire;
import com.artemis.utils.IntBag;
import dev.presage.game.AlwaysPredicted;
import dev.presage.game.EventOverflowException;
import dev.presage.game.LeaveReason;
import dev.presage.game.MatchSettings;
import dev.presage.game.Player;
import dev.presage.game.internal.Assembly;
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
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The server's {@link Side}: it numbers entities, knows who owns and predicts them, and runs each tick with the players' inputs. */
@SuppressWarnings("NullAway.Init")
public final class Authority extends Service implements Side, Match {
    private final Engine engine;
    private final GameDefinition game;
    private final NetEntities<ServerEntity> entities = new NetEntities<>();
    private final Players players;
    private final int[] scratch = new int[InputLayout.MAX_HELD_WORDS];

    private final IntBag numberedInTick = new IntBag();
    private final EntityNames names = new EntityNames(this);
    private final Overflows overflows = new Overflows();

    private @Nullable ContactSets contactSets;
    private Runnable contactListener = () -> {};
    SeenStates seenStates;
    private boolean ticking;
    private int lastNetworkId;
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
        players = new Players(this, engine);
    }

    public static Authority addTo(Assembly assembly) {
        return assembly.add(new Authority(assembly.engine()));
    }

    @Override
    protected void initialize() {
        players.initialize(world, roster);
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
        return players.rosterVersion();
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
        players.setAllLoading();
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
        return players.join(entrant, link);
    }

    <T extends Component> @Nullable T dataOf(ServerPlayer player, Class<T> type) {
        return game.rules().roster().dataOf(world, player.dataEntity(), type);
    }

    @Override
    public void setLoaded(ServerPlayer player) {
        players.setLoaded(player);
    }

    @Override
    public void setRoundTrip(ServerPlayer player, int millis) {
        players.setRoundTrip(player, millis);
    }

    @Override
    public void leave(ServerPlayer player, LeaveReason reason) {
        players.leave(player, reason);
    }

    @Override
    public void deliver(ServerPlayer sender, EventType<?> type, Record event) {
        players.deliver(sender, type, event);
    }

    /** Hands back what a leaving player held, and deletes what was made for them. */
    void removeEntitiesOf(ServerPlayer player) {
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
    }

    @Override
    public void setConnected(ServerPlayer player, boolean connected) {
        players.setConnected(player, connected);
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
            ServerPlayer player = players.at(i);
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
        ServerPlayer former = players.withId(entity.ownerId);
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
        ServerPlayer owner = players.withId(((ServerEntity) entity).ownerId);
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
        return players.view();
    }

    @Override
    public @Nullable ServerPlayer player(int id) {
        return players.withId(id);
    }

    @Override
    public void broadcast(Record event) {
        for (int i = 0; i < players.size(); i++) {
            try {
                players.at(i).send(event);
            } catch (EventOverflowException e) {
                players.at(i).kick(PlayerLink.TOO_SLOW);
            }
        }
    }

    int createWithPose() {
        int entity = world.edit(world.create()).add(new PredictedPose()).getEntityId();
        engine.mirrors().addPosition(entity);
        return entity;
    }
}
