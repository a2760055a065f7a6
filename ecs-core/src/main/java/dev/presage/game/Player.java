package dev.presage.game;

import com.artemis.Component;
import dev.presage.pose.Pose;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Someone in the match, as the server's rules see them. Presage implements this; games do not. */
public interface Player extends RosterEntry {
    /** From 1, and never used twice in a match. */
    @Override
    int id();

    /** One line of at most 32 chars. Unless {@link #verifiedName()} is present, the client chose it. */
    @Override
    String name();

    /** The player named in the connect token, which an open server does not have. */
    Optional<String> verifiedName();

    /** False while the client is silent and may yet come back. */
    @Override
    boolean isConnected();

    /** The entity that receives this player's input, or -1. */
    int entity();

    /** Creates an entity with a {@code PredictedPose}, and controls it. */
    int spawn();

    /**
     * Sends this player's input to an entity, and owns it. The entity controlled before is released, and so is any
     * other player's hold on this one. Pass -1 to control nothing.
     */
    void control(int entity);

    /**
     * Has this player predict an entity, always see it, and receive its owner-only fields. If it was created in the
     * same tick or hook, it is deleted when the player leaves.
     */
    void own(int entity);

    /** Has this player predict an entity without owning it. */
    void predict(int entity);

    /**
     * Undoes {@link #control}, {@link #own} and {@link #predict}: the player interpolates the entity again. What {@link
     * Simulation#spawn} made for the player then stays when they leave.
     */
    void release(int entity);

    /** Centres the view radius on an entity, for spectating. Pass -1 to follow the controlled entity again. */
    void watch(int entity);

    /**
     * Sends a declared event, reliably and in order.
     *
     * @throws EventOverflowException if too many of this player's events are unacknowledged. If a system or a hook does
     *     not catch it, the rest of that call is skipped and the player is kicked
     */
    void send(Record event);

    /**
     * Sends an event about an entity, provided that the entity was in this player's last snapshot, so that the event
     * gives away nothing hidden. A silent player is not sent it. As in a broadcast, a player with too many unacknowledged events is kicked.
     */
    void sendIfSeen(int entity, Record event);

    /**
     * Where an entity was on this player's screen when they gave this tick's input, or null if it was not there yet.
     * For an entity that the player predicts, this is its live pose; but in a game that declares {@code predictNearby} it
     * is where their client says it drew one that they do not own, as far as that is plausible.
     */
    @Nullable
    Pose seenPose(int entity);

    /** As {@link #seenPose}, for any replicated component. */
    <T extends Component> @Nullable T seen(int entity, Class<T> type);

    /** Removes the player after this tick, and tells them why, after the events that were sent before. */
    void kick(String reason);

    // The methods below have bodies so that a game's own test doubles of this interface keep compiling.

    @Override
    default boolean isLoading() {
        return false;
    }

    @Override
    default int roundTripMillis() {
        return 0;
    }

    @Override
    default int dataEntity() {
        return -1;
    }

    /** A component declared with {@link NetGameBuilder#playerData}. It is there from the join hooks to the leave hooks. */
    @Override
    default <T extends Component> T data(Class<T> type) {
        throw new UnsupportedOperationException(
                "This player has no data. Override data(...) in " + getClass().getName() + ".");
    }

    /** What the client sent when it joined, or else the fallback of {@link NetGameBuilder#joinRequest}. */
    default <T extends Record> T joinRequest(Class<T> type) {
        throw new UnsupportedOperationException("This player has no join request. Override joinRequest(...) in "
                + getClass().getName() + ".");
    }
}
