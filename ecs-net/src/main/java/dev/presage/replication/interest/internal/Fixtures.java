package dev.presage.replication.interest.internal;

import dev.presage.authority.internal.Authority;
import dev.presage.authority.internal.ServerEntity;
import dev.presage.replication.capture.internal.Captures;
import java.util.Arrays;

/**
 * The entities that every client sees as an onlooker, wherever it is, and already saw in the snapshot before: scores, the
 * players' data, the state of a round. A view that is up to date need not ask about them again.
 */
public final class Fixtures {
    private final Authority authority;
    private final Captures captures;
    private final SpatialGrid grid;
    private final boolean hasRadius;
    private final boolean hasFilter;

    /** By Artemis id: the network id of an entity that all see, or else 0. */
    private int[] seenByAll = new int[0];

    private int[] formerlySeenByAll = new int[0];

    /** By Artemis id. */
    boolean[] includes = new boolean[0];

    /** The entities that ignore the radius, and are no fixtures. */
    int[] othersEverywhere = new int[0];

    int othersCount;

    public Fixtures(Authority authority, Captures captures, SpatialGrid grid, float viewRadius) {
        this.authority = authority;
        this.captures = captures;
        this.grid = grid;
        hasRadius = Float.isFinite(viewRadius);
        hasFilter = authority.engine().game().rules().visibility() != null;
    }

    public void onCapture() {
        if (includes.length < captures.networkIds.length) {
            includes = new boolean[captures.networkIds.length];
            seenByAll = Arrays.copyOf(seenByAll, includes.length);
            formerlySeenByAll = new int[includes.length];
            othersEverywhere = new int[includes.length];
        }
        int[] recycled = formerlySeenByAll;
        formerlySeenByAll = seenByAll;
        seenByAll = recycled;
        Arrays.fill(seenByAll, 0);
        Arrays.fill(includes, false);
        othersCount = 0;
        if (hasRadius) {
            grid.refresh();
        }
        for (int i = 0; i < captures.count; i++) {
            int entity = captures.entities[i];
            if (!hasRadius || grid.ignoresRadius(entity)) {
                note(entity);
            }
        }
    }

    private void note(int entity) {
        if ((!hasFilter && !captures.predictedByAnyone[entity]) || isPlayerData(entity)) {
            seenByAll[entity] = captures.networkIds[entity];
            includes[entity] = formerlySeenByAll[entity] == seenByAll[entity];
        }
        if (!includes[entity]) {
            othersEverywhere[othersCount++] = entity;
        }
    }

    boolean isPlayerData(int entity) {
        ServerEntity known = authority.entities().ofEntity(entity);
        return known != null && known.isPlayerData();
    }
}
