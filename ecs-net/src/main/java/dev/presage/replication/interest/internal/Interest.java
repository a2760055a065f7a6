package dev.presage.replication.interest.internal;

import com.artemis.World;
import dev.presage.authority.internal.Authority;
import dev.presage.authority.internal.ServerEntity;
import dev.presage.authority.internal.ServerPlayer;
import dev.presage.game.GameRuleException;
import dev.presage.game.NetGameBuilder;
import dev.presage.replication.capture.internal.Captures;
import dev.presage.replication.format.internal.Limits;
import dev.presage.replication.format.internal.Role;
import org.agrona.collections.Int2IntHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides which entities each client sees, and in which {@link Role}. */
public final class Interest {
    private static final Logger LOG = LoggerFactory.getLogger(Interest.class);

    /** An entity leaves a view this much farther out than it entered, so that one on the edge does not flicker. */
    private static final double HYSTERESIS = 1.1;

    private static final int NONE = -1;

    private final World world;
    private final Authority authority;
    private final Captures captures;
    private final SpatialGrid grid;
    private final Fixtures fixtures;
    private final NetGameBuilder.@Nullable Visibility filter;
    private final boolean hasRadius;
    private final double enterSquared;
    private final double leaveSquared;
    private final Int2IntHashMap firstOwned = new Int2IntHashMap(NONE);
    private int[] nearby = new int[0];
    private int[] candidates = new int[0];
    private int candidateCount;
    private int[] nextOwned = new int[0];

    /** By Artemis id: the last pass that considered the entity. It spares each view a map of its own. */
    private long[] consideredIn = new long[0];

    private long pass;
    private boolean warnedOfFullView;

    public Interest(
            World world,
            Authority authority,
            Captures captures,
            SpatialGrid grid,
            Fixtures fixtures,
            float viewRadius) {
        this.fixtures = fixtures;
        this.world = world;
        this.authority = authority;
        this.captures = captures;
        this.grid = grid;
        filter = authority.engine().game().rules().visibility();
        hasRadius = Float.isFinite(viewRadius);
        enterSquared = (double) viewRadius * viewRadius;
        leaveSquared = enterSquared * HYSTERESIS * HYSTERESIS;
    }

    public void onCapture() {
        if (consideredIn.length < captures.networkIds.length) {
            consideredIn = new long[captures.networkIds.length];
            nextOwned = new int[captures.networkIds.length];
            nearby = new int[hasRadius ? grid.mostFound() : 0];
            candidates = new int[captures.networkIds.length];
        }
        if (hasRadius) {
            firstOwned.clear();
            for (int i = 0; i < captures.count; i++) {
                int entity = captures.entities[i];
                if (captures.owners[entity] != 0) {
                    nextOwned[entity] = firstOwned.put(captures.owners[entity], entity);
                }
            }
        }
    }

    /** Brings a view up to the newest snapshot. */
    public void update(ViewSlots slots, ServerPlayer player, float[] centre) {
        pass++;
        boolean receivesLevel = player.receivesLevel();
        boolean holdsFixtures = receivesLevel && slots.completeAt == captures.formerSerial;
        slots.completeAt = receivesLevel ? captures.serial : ViewSlots.NEVER;
        if (review(slots, player, centre, holdsFixtures) == captures.count) {
            return;
        }
        candidateCount = 0;
        if (!holdsFixtures) {
            listFixtures();
        }
        listUnconsidered(fixtures.othersEverywhere, fixtures.othersCount);
        if (hasRadius) {
            listOwned(player);
            listUnconsidered(nearby, grid.search(centre, enterSquared, nearby));
        }
        for (int i = 0; i < candidateCount; i++) {
            consider(candidates[i], slots, player, centre);
        }
    }

    private void listFixtures() {
        for (int i = 0; i < captures.count; i++) {
            if (fixtures.includes[captures.entities[i]]) {
                list(captures.entities[i]);
            }
        }
    }

    private void listOwned(ServerPlayer player) {
        for (int entity = firstOwned.get(player.id()); entity != NONE; entity = nextOwned[entity]) {
            list(entity);
        }
    }

    private void listUnconsidered(int[] entities, int count) {
        for (int i = 0; i < count; i++) {
            list(entities[i]);
        }
    }

    private void list(int entity) {
        if (consideredIn[entity] != pass) {
            consideredIn[entity] = pass;
            candidates[candidateCount++] = entity;
        }
    }

    /** Looks again at the entities that have slots, and returns how many of them still exist. */
    private int review(ViewSlots slots, ServerPlayer player, float[] centre, boolean holdsFixtures) {
        int existing = 0;
        for (int slot = 0; slot < slots.end; slot++) {
            int former = slots.roles[slot];
            if (former == ViewSlots.FREE) {
                continue;
            }
            int entity = slots.entities[slot];
            if (holdsFixtures && former == Role.ONLOOKER && fixtures.includes[entity]) {
                existing++;
                continue;
            }
            int role = ViewSlots.LEAVING;
            if (captures.networkIds[entity] == slots.networkIds[slot]) {
                existing++;
                consideredIn[entity] = pass;
                role = roleOf(entity, player, centre, former == ViewSlots.LEAVING ? enterSquared : leaveSquared);
            }
            if (role != former) {
                slots.become(slot, role, captures.serial);
            }
        }
        return existing;
    }

    private void consider(int entity, ViewSlots slots, ServerPlayer player, float[] centre) {
        int role = roleOf(entity, player, centre, enterSquared);
        if (role == ViewSlots.LEAVING) {
            return;
        }
        int slot = slots.admit(entity, captures.networkIds[entity], role != Role.ONLOOKER, captures.hasPose(entity));
        if (slot >= 0) {
            slots.become(slot, role, captures.serial);
            return;
        }
        slots.completeAt = ViewSlots.NEVER;
        if (!warnedOfFullView) {
            warnedOfFullView = true;
            LOG.warn(
                    "A client's view is full at about {} entities, and the rest are not sent. Set a view radius.",
                    Limits.MAX_SLOTS);
        }
    }

    /** Returns {@link ViewSlots#LEAVING} for an entity that the player may not see. */
    private int roleOf(int entity, ServerPlayer player, float[] centre, double reachSquared) {
        if (!player.receivesLevel() && !fixtures.isPlayerData(entity)) {
            return ViewSlots.LEAVING;
        }
        boolean predictedByAnyone = captures.predictedByAnyone[entity];
        if (predictedByAnyone && captures.owners[entity] == player.id()) {
            return Role.OWNER;
        }
        if ((hasRadius && grid.distanceSquared(entity, centre) > reachSquared)
                || (filter != null && !fixtures.isPlayerData(entity) && !passes(filter, player, entity))) {
            return ViewSlots.LEAVING;
        }
        ServerEntity known = predictedByAnyone ? authority.entities().ofEntity(entity) : null;
        return known != null && authority.isPredictedBy(known, player.id()) ? Role.PREDICTOR : Role.ONLOOKER;
    }

    private boolean passes(NetGameBuilder.Visibility visibility, ServerPlayer player, int entity) {
        try {
            // The game must not be asked about an entity that was deleted since the capture.
            return authority.entities().networkIdOf(entity) == captures.networkIds[entity]
                    && visibility.canSee(world, player, entity);
        } catch (Exception e) {
            authority
                    .engine()
                    .failures()
                    .add(new GameRuleException(
                            "The visibility filter", authority.engine().tick(), e));
            // What the filter could not vouch for may be a secret.
            return false;
        }
    }
}
