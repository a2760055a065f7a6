package dev.presage.fakeworld;

import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.World;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.Ownership;
import dev.presage.pose.PredictedPose;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * An authoritative state of one entity, to hand to {@link FakeWorld#receive}. Whatever it does not set stays as in the
 * last state received for that entity, or as the game's join hook left it.
 */
public final class FakeState {
    /** Stands for the entity that the player controls. */
    static final int PLAYER = 0;

    final int networkId;
    final long tick;
    final List<BiConsumer<World, Integer>> edits = new ArrayList<>();
    boolean predicted;
    boolean despawned;

    private FakeState(int networkId, long tick) {
        this.networkId = networkId;
        this.tick = tick;
        predicted = networkId == PLAYER;
    }

    /** The player's own entity after a tick, which acknowledges every input up to it. */
    public static FakeState acknowledging(long tick) {
        return new FakeState(PLAYER, tick);
    }

    /** Another entity after a tick. Any positive id names it, but the game's own hooks use the lowest ones. */
    public static FakeState ofRemote(int networkId, long tick) {
        if (networkId <= 0) {
            throw new IllegalArgumentException("The network id is " + networkId + ". Choose a positive one.");
        }
        return new FakeState(networkId, tick);
    }

    public FakeState at(float x, float y) {
        return with(PredictedPose.class, pose -> pose.set(x, y));
    }

    public FakeState at(float x, float y, float z) {
        return with(PredictedPose.class, pose -> pose.set(x, y, z));
    }

    public FakeState facing(float radians) {
        return with(PredictedPose.class, pose -> pose.angle = radians);
    }

    /** Says that the entity came here by a teleport. */
    public FakeState teleported() {
        return with(PredictedPose.class, pose -> pose.teleport(pose.x, pose.y));
    }

    /** Adds a replicated component if it is missing, and changes it. */
    public <T extends Component> FakeState with(Class<T> type, Consumer<T> change) {
        edits.add((world, entity) -> change.accept(mapperOf(world, type).create(entity)));
        return this;
    }

    public FakeState without(Class<? extends Component> type) {
        edits.add((world, entity) -> mapperOf(world, type).remove(entity));
        return this;
    }

    /** Has the client predict a remote entity. Receive it together with the player's state for the same tick. */
    public FakeState predicted() {
        predicted = true;
        return this;
    }

    /**
     * Has another player control a remote entity, and the client predict it from the inputs that {@link
     * FakeWorld#forward} gives. The game must declare {@code predictNearby}.
     *
     * @param playerId from 2, since the fake world's own player is 1
     */
    public FakeState controlledBy(int playerId) {
        if (playerId < 2) {
            throw new IllegalArgumentException("The other player's id is " + playerId + ". Choose one from 2.");
        }
        return predicted().with(Ownership.class, ownership -> {
            ownership.owner = playerId;
            ownership.controlled = true;
        });
    }

    /** Says that the entity is gone from this tick on. */
    public FakeState despawned() {
        despawned = true;
        return this;
    }

    private static <T extends Component> ComponentMapper<T> mapperOf(World world, Class<T> type) {
        if (world.getSystem(Engine.class).game().schema().indexOf(type) < 0) {
            throw new IllegalArgumentException(
                    type.getSimpleName() + " is not replicated, so no state holds it. Add replicate("
                            + type.getSimpleName() + ".class) to the game.");
        }
        return world.getMapper(type);
    }
}
