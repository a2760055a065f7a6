package dev.presage.authority.internal;

import com.artemis.Component;
import dev.presage.game.EventOverflowException;
import dev.presage.game.Player;
import dev.presage.game.internal.Side;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A {@link Player}, with the input that the next tick will use. */
public final class ServerPlayer implements Player {
    private final Authority authority;
    private final int id;
    private final String name;
    private final Optional<String> verifiedName;
    private final PlayerLink link;
    final PlayerView view = new PlayerView();
    final List<ServerEntity> nearby = new ArrayList<>();
    private final @Nullable Record joinRequest;
    final int[] held;
    int pressMask;
    long pressNumber = Side.NO_PRESS;
    double viewTick;
    boolean late;
    boolean connected = true;
    boolean left;
    boolean loading;
    int roundTripMillis;
    long rosterVersion;

    @Nullable
    ServerEntity data;

    private int clientLevel;
    private @Nullable ServerEntity controlled;
    private @Nullable ServerEntity watched;

    ServerPlayer(Authority authority, int id, Entrant entrant, PlayerLink link, int[] neutral) {
        this.authority = authority;
        this.id = id;
        name = entrant.name();
        verifiedName = Optional.ofNullable(entrant.verifiedName());
        joinRequest = entrant.request();
        loading = entrant.loading();
        clientLevel = authority.level().number();
        this.link = link;
        held = neutral.clone();
    }

    public PlayerView view() {
        return view;
    }

    /** Whether this tick runs with a substitute for the player's own input. */
    public boolean isInputLate() {
        return late;
    }

    /** The {@link Authority#rosterVersion} at which this player's line in the roster last changed. */
    public long rosterVersion() {
        return rosterVersion;
    }

    /** Zero if the game declares no player data. */
    public int dataNetworkId() {
        return data == null ? 0 : data.networkId;
    }

    /** Says which level the client has built, or 0. Where a recording steers the match, it can lag {@link #isLoading}. */
    public void setClientLevel(int number) {
        clientLevel = number;
    }

    /** Whether the client is sent the level's entities, and not just the players' data. */
    public boolean receivesLevel() {
        return !loading && clientLevel == authority.level().number();
    }

    /** The entity on which the view radius is centred, or -1. */
    public int focus() {
        return watched != null && watched.entity >= 0 ? watched.entity : entity();
    }

    @Override
    public int id() {
        return id;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Optional<String> verifiedName() {
        return verifiedName;
    }

    @Override
    public boolean isConnected() {
        return connected;
    }

    @Override
    public boolean isLoading() {
        return loading;
    }

    @Override
    public int roundTripMillis() {
        return roundTripMillis;
    }

    @Override
    public int dataEntity() {
        return data == null ? -1 : data.entity;
    }

    @Override
    public <T extends Component> T data(Class<T> type) {
        T found = authority.dataOf(this, type);
        if (found == null) {
            throw new IllegalStateException(
                    left
                            ? "Player " + id + " has left, and so has no data. Forget players in an onLeave hook."
                            : "The " + type.getSimpleName() + " of player " + id
                                    + " was deleted. Leave the players' data entities and their declared components in place.");
        }
        return found;
    }

    @Override
    public <T extends Record> T joinRequest(Class<T> type) {
        Record fallback = authority
                .engine()
                .game()
                .rules()
                .roster()
                .requireJoinRequest(type)
                .fallback();
        return type.cast(joinRequest == null ? fallback : joinRequest);
    }

    @Override
    public int entity() {
        return controlled == null ? -1 : controlled.entity;
    }

    @Override
    public int spawn() {
        int entity = authority.createWithPose();
        control(entity);
        return entity;
    }

    @Override
    public void control(int entity) {
        if (entity == entity()) {
            return;
        }
        release(entity());
        if (entity >= 0) {
            own(entity);
            controlled = authority.simulated(entity);
            authority.setControlled(entity, true);
        }
    }

    @Override
    public void own(int entity) {
        if (left) {
            throw new IllegalStateException(
                    "Player " + id + " has left, and can own nothing. Forget players in an onLeave hook.");
        }
        authority.setOwner(authority.simulated(entity), id);
    }

    @Override
    public void predict(int entity) {
        authority.simulated(entity).addPredictor(id);
    }

    @Override
    public void release(int entity) {
        ServerEntity released = authority.entities().ofEntity(entity);
        if (released == null) {
            return;
        }
        if (released.predictors != null) {
            released.predictors.remove(id);
        }
        if (released == controlled) {
            controlled = null;
            authority.setControlled(entity, false);
        }
        if (released.ownerId == id) {
            authority.setOwner(released, 0);
        }
    }

    @Override
    public void watch(int entity) {
        watched = entity < 0 ? null : authority.simulated(entity);
    }

    @Override
    public void send(Record event) {
        try {
            if (!left) {
                link.send(event);
            }
        } catch (EventOverflowException e) {
            authority.overflows().onThrown(this, e);
            throw e;
        }
    }

    @Override
    public void sendIfSeen(int entity, Record event) {
        if (!left) {
            link.sendIfSeen(authority.names().networkIdOf(entity), event);
        }
    }

    @Override
    public @Nullable Pose seenPose(int entity) {
        return seen(entity, PredictedPose.class);
    }

    @Override
    public <T extends Component> @Nullable T seen(int entity, Class<T> type) {
        return authority.seenStates.seen(this, entity, type);
    }

    @Override
    public void kick(String reason) {
        link.kick(reason);
    }

    @Override
    public String toString() {
        return "player " + id + " (" + name + ")";
    }
}
