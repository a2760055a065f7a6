package dev.presage.game.internal;

import com.artemis.Component;
import com.artemis.World;
import dev.presage.game.RosterEntry;
import org.jspecify.annotations.Nullable;

/** A player as a client or a playback has been told of them. */
public final class RemotePlayer implements RosterEntry {
    private final World world;
    private final Engine engine;
    private final RosterTable roster;
    private final int id;
    private final String name;
    private final int dataNetworkId;
    private boolean connected = true;
    private boolean loading;
    private int roundTripMillis;

    /** @param dataNetworkId 0 if the player has no data */
    RemotePlayer(World world, int id, String name, int dataNetworkId) {
        this.world = world;
        this.id = id;
        this.name = name;
        this.dataNetworkId = dataNetworkId;
        engine = world.getSystem(Engine.class);
        roster = world.getSystem(RosterTable.class);
    }

    public void update(boolean isConnected, boolean isLoading, int millis) {
        connected = isConnected;
        loading = isLoading;
        roundTripMillis = millis;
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
        int entity = engine.entities().entityOf(dataNetworkId);
        // A restarted server gives its ids out again, and an entity exists before its components do.
        return roster.entry(id) == this && engine.ownershipOf(entity) != null ? entity : -1;
    }

    @Override
    public <T extends Component> @Nullable T data(Class<T> type) {
        return engine.game().rules().roster().dataOf(world, dataEntity(), type);
    }

    @Override
    public String toString() {
        return "player " + id + " (" + name + ")";
    }
}
