package dev.presage.authority.internal;

import com.artemis.World;
import dev.presage.game.EventOverflowException;
import dev.presage.game.GameRuleException;
import dev.presage.game.LeaveReason;
import dev.presage.game.Player;
import dev.presage.game.internal.CallbackFailures;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.EventType;
import dev.presage.game.internal.GameDefinition;
import dev.presage.game.internal.RosterTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The server's players from joining to leaving, with the game's hooks and the roster for each step. */
@SuppressWarnings("NullAway.Init")
final class Players {
    private static final Logger LOG = LoggerFactory.getLogger(Players.class);

    private final Authority authority;
    private final Engine engine;
    private final GameDefinition game;
    private final List<ServerPlayer> joined = new ArrayList<>();
    private final List<Player> view = Collections.unmodifiableList(joined);
    private final Int2ObjectHashMap<ServerPlayer> byId = new Int2ObjectHashMap<>();
    private int lastPlayerId;
    private long rosterVersion;
    private World world;
    private RosterTable roster;

    Players(Authority authority, Engine engine) {
        this.authority = authority;
        this.engine = engine;
        game = engine.game();
    }

    void initialize(World world, RosterTable roster) {
        this.world = world;
        this.roster = roster;
    }

    int size() {
        return joined.size();
    }

    ServerPlayer at(int index) {
        return joined.get(index);
    }

    @Nullable
    ServerPlayer withId(int id) {
        return byId.get(id);
    }

    List<Player> view() {
        return view;
    }

    long rosterVersion() {
        return rosterVersion;
    }

    void setAllLoading() {
        for (ServerPlayer player : joined) {
            player.loading = true;
            noteChange(player);
        }
    }

    ServerPlayer join(Entrant entrant, PlayerLink link) {
        ServerPlayer player = new ServerPlayer(
                authority, ++lastPlayerId, entrant, link, game.input().neutral());
        player.viewTick = (double) engine.tick();
        joined.add(player);
        byId.put(player.id(), player);
        CallbackFailures failures = new CallbackFailures();
        if (!game.rules().roster().data().isEmpty()) {
            runHook("The creation of a player's data", () -> createData(player), failures);
        }
        noteChange(player);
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
        player.data = authority.simulated(entity);
        player.data.isPlayerData = true;
        player.own(entity);
    }

    void setLoaded(ServerPlayer player) {
        player.loading = false;
        noteChange(player);
        CallbackFailures failures = new CallbackFailures();
        runLoadedHooks(player, failures);
        failures.rethrow();
    }

    private void runLoadedHooks(ServerPlayer player, CallbackFailures failures) {
        for (var hook : game.rules().levels().loadedHooks()) {
            runHook("The onLoaded hook", () -> hook.accept(world, player), failures);
        }
    }

    void setConnected(ServerPlayer player, boolean connected) {
        player.connected = connected;
        noteChange(player);
    }

    void setRoundTrip(ServerPlayer player, int millis) {
        player.roundTripMillis = millis;
        noteChange(player);
    }

    void deliver(ServerPlayer sender, EventType<?> type, Record event) {
        engine.runHook("The handler of " + type.name(), () -> {
            try {
                type.handle(world, sender, event);
            } catch (IllegalArgumentException | EventOverflowException e) {
                if (authority.survives("The handler of " + type.name(), e)) {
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

    void leave(ServerPlayer player, LeaveReason reason) {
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

    private void remove(ServerPlayer player) {
        authority.removeEntitiesOf(player);
        joined.remove(player);
        byId.remove(player.id());
        roster.remove(player);
        rosterVersion++;
    }

    private void tellRosterListeners(CallbackFailures failures) {
        if (roster.hasNews()) {
            runHook("A listener of the roster", roster::tell, failures);
        }
    }

    /** A hook that throws does not keep the others from running. */
    private void runHook(String name, Runnable hook, CallbackFailures failures) {
        try {
            engine.runHook(name, hook);
        } catch (GameRuleException e) {
            failures.add(e);
        }
    }

    private void noteChange(ServerPlayer player) {
        player.rosterVersion = ++rosterVersion;
    }
}
