package dev.presage.authority.internal;

import com.artemis.ComponentMapper;
import com.artemis.World;
import dev.presage.game.GameRuleException;
import dev.presage.game.NetGameBuilder;
import dev.presage.game.internal.ContactDeclarations;
import dev.presage.game.internal.TickObserver;
import dev.presage.game.internal.Ticks;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Chooses, for each snapshot, what each player predicts because it is near. It reads only the match's own state, so a
 * recording gives the same choice.
 */
final class ContactSets implements TickObserver {
    /** One that is predicted already counts as this much nearer, so that two at the limit do not keep changing places. */
    private static final float MEMBER_ADVANTAGE = 0.8f;

    private static final int LINGER_SECONDS = 1;

    /** Moved by a server-only system in this many of the last eight ticks, an entity is beyond prediction. */
    private static final int SERVER_MOVES = 4;

    private final Authority authority;
    private final World world;
    private final ContactDeclarations.Rule rule;
    private final ComponentMapper<PredictedPose> poses;
    private final PoseIndex index;
    private final List<ServerEntity> found = new ArrayList<>();
    private final List<ServerEntity> chosen = new ArrayList<>();
    private final List<ServerEntity> shared = new ArrayList<>();
    private long[] byDistance = new long[0];
    private long pass;
    private int spread;

    ContactSets(Authority authority, World world, ContactDeclarations.Rule rule) {
        this.authority = authority;
        this.world = world;
        this.rule = rule;
        poses = world.getMapper(PredictedPose.class);
        index = new PoseIndex(authority.entities(), poses);
    }

    @Override
    public void afterSimulation() {
        for (int i = 0; i < authority.entities().size(); i++) {
            ServerEntity each = authority.entities().at(i);
            each.simulatedPlace = placeOf(each);
        }
    }

    /** Call after each tick. */
    void update(long tick) {
        shared.clear();
        for (int i = 0; i < authority.entities().size(); i++) {
            ServerEntity each = authority.entities().at(i);
            each.serverMoves = (byte) (each.serverMoves << 1 | (each.simulatedPlace == placeOf(each) ? 0 : 1));
            if (authority.isShared(each) && poses.has(each.entity)) {
                shared.add(each);
            }
        }
        if (Ticks.isSnapshot(tick, authority.engine().settings())) {
            index.rebuild();
            for (int i = 0; i < authority.players().size(); i++) {
                choose((ServerPlayer) authority.players().get(i), tick);
            }
        }
    }

    /** A client that predicts the parent has predicted the spawn too. */
    void inherit(ServerEntity parent, ServerEntity spawned) {
        for (int i = 0; parent.nearUntil != null && i < authority.players().size(); i++) {
            ServerPlayer player = (ServerPlayer) authority.players().get(i);
            if (parent.isNear(player.id())) {
                spawned.setNear(player.id(), lingerFrom(authority.engine().tick()));
                player.nearby.add(spawned);
                spawned.inheritedUntil = lingerFrom(authority.engine().tick());
            }
        }
    }

    void forget(ServerPlayer player) {
        player.nearby.forEach(entity -> entity.setNear(player.id(), 0));
    }

    private void choose(ServerPlayer player, long tick) {
        pass++;
        chosen.clear();
        spread = 0;
        int own = player.entity();
        if (own >= 0 && poses.has(own) && !player.view.declinesContact) {
            addAround(poses.get(own), rule.radius(), player, lingerFrom(tick));
            addTouching(player);
            for (int i = 0; i < player.nearby.size(); i++) {
                ServerEntity former = player.nearby.get(i);
                if (former.nearUntil(player.id()) > tick) {
                    add(former, player, former.nearUntil(player.id()));
                }
            }
            addTouching(player);
            for (int i = 0; i < shared.size(); i++) {
                if (authority.isPredictedAnywhereBy(shared.get(i), player.id()) && isSeen(shared.get(i), player)) {
                    addAround(poses.get(shared.get(i).entity), rule.touchDistance(), player, lingerFrom(tick));
                }
            }
            addTouching(player);
        }
        for (int i = 0; i < player.nearby.size(); i++) {
            if (player.nearby.get(i).chosenIn != pass) {
                player.nearby.get(i).setNear(player.id(), 0);
            }
        }
        player.nearby.clear();
        for (int i = 0; i < chosen.size(); i++) {
            player.nearby.add(chosen.get(i));
        }
    }

    /** What touches an entity stays as long as that does, and no longer, or a pile would never leave. */
    private void addTouching(ServerPlayer player) {
        for (; spread < chosen.size() && chosen.size() < rule.limit(); spread++) {
            ServerEntity from = chosen.get(spread);
            addAround(poses.get(from.entity), rule.touchDistance(), player, from.nearUntil(player.id()));
        }
    }

    private void addAround(Pose centre, float reach, ServerPlayer player, long untilTick) {
        index.search(centre, reach, found);
        if (byDistance.length < found.size()) {
            byDistance = new long[2 * found.size()];
        }
        for (int i = 0; i < found.size(); i++) {
            float distance = poses.get(found.get(i).entity).distanceTo(centre);
            distance *= found.get(i).isNear(player.id()) ? MEMBER_ADVANTAGE : 1;
            byDistance[i] = (long) Float.floatToIntBits(distance) << Integer.SIZE | i;
        }
        Arrays.sort(byDistance, 0, found.size());
        for (int i = 0; i < found.size(); i++) {
            add(found.get((int) byDistance[i]), player, untilTick);
        }
    }

    private void add(ServerEntity entity, ServerPlayer player, long untilTick) {
        if (entity.chosenIn != pass && chosen.size() < rule.limit() && isEligible(entity, player)) {
            entity.chosenIn = pass;
            entity.setNear(player.id(), Math.max(untilTick, entity.nearUntil(player.id())));
            chosen.add(entity);
        }
    }

    private boolean isEligible(ServerEntity entity, ServerPlayer player) {
        return entity.entity >= 0
                && poses.has(entity.entity)
                && !authority.isPredictedAnywhereBy(entity, player.id())
                && (entity.ownerId != 0 || Integer.bitCount(entity.serverMoves & 0xFF) < SERVER_MOVES)
                && isSeen(entity, player)
                && (isInherited(entity, player) || asks(rule.filter(), "The contact filter", entity, player));
    }

    /** Taking a spawn away from the client that has just predicted it would show it twice. */
    private boolean isInherited(ServerEntity entity, ServerPlayer player) {
        return entity.isNear(player.id()) && authority.engine().tick() < entity.inheritedUntil;
    }

    /** What is hidden must not show itself by what it touches. */
    private boolean isSeen(ServerEntity entity, ServerPlayer player) {
        NetGameBuilder.Visibility visibility = authority.engine().game().rules().visibility();
        return visibility == null || asks(visibility, "The visibility filter", entity, player);
    }

    private boolean asks(NetGameBuilder.Visibility filter, String name, ServerEntity entity, ServerPlayer player) {
        try {
            return filter.canSee(world, player, entity.entity);
        } catch (Exception e) {
            throw new GameRuleException(name, authority.engine().tick(), e);
        }
    }

    private long lingerFrom(long tick) {
        return tick + (long) LINGER_SECONDS * authority.engine().settings().tickRate();
    }

    /** A hash of the position. */
    private int placeOf(ServerEntity entity) {
        Pose pose = poses.get(entity.entity);
        return pose == null
                ? 0
                : 31 * (31 * Float.floatToIntBits(pose.x) + Float.floatToIntBits(pose.y))
                        + Float.floatToIntBits(pose.z);
    }
}
