package dev.presage.cause.internal;

import com.artemis.ComponentMapper;
import dev.presage.authority.internal.Authority;
import dev.presage.authority.internal.PoseIndex;
import dev.presage.authority.internal.ServerEntity;
import dev.presage.game.Player;
import dev.presage.game.internal.ContactDeclarations;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;
import dev.presage.schema.internal.Audience;
import dev.presage.schema.internal.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds whether something that a client cannot simulate is near enough to touch what it predicts. A difference in such
 * a tick proves no bug.
 */
final class Exposure {
    /** What is that near, the later kinds being the stronger. */
    enum Kind {
        NONE,
        /** In a game with contact prediction, an entity that the rule has left out. */
        OBJECT,
        /** Another player's entity, whose input or private state the client lacks. */
        PLAYER
    }

    /** Without a contact rule, nothing says how large things are. Nothing is taken to touch from farther than this much running. */
    private static final double REACH_SECONDS = 0.4;

    /** So that one great leap is forgotten within a minute or so. */
    private static final float STEP_DECAY = 0.999f;

    private final Authority authority;
    private final ContactDeclarations.@Nullable Rule rule;
    private final ComponentMapper<PredictedPose> poses;
    private final PoseIndex index;
    private final long privateComponents;
    private final List<ServerEntity> found = new ArrayList<>();
    private final List<Pose> before = new ArrayList<>();
    private float longestStep;

    Exposure(Authority authority) {
        this.authority = authority;
        rule = authority.engine().game().contact().rule();
        poses = authority.engine().world().getMapper(PredictedPose.class);
        index = new PoseIndex(authority.entities(), poses);
        Schema schema = authority.engine().game().schema();
        privateComponents = IntStream.range(0, schema.componentCount())
                .filter(i -> IntStream.range(0, schema.component(i).slotCount())
                        .anyMatch(slot -> schema.component(i).slot(slot).rules().audience() == Audience.OWNER))
                .mapToLong(i -> 1L << i)
                .sum();
    }

    void beforeSystems() {
        for (int i = 0; i < authority.players().size(); i++) {
            if (i == before.size()) {
                before.add(new Pose());
            }
            Pose pose = poseOf(authority.players().get(i));
            before.get(i).set(pose == null ? before.get(i).set(Float.NaN, Float.NaN) : pose);
        }
    }

    /** Call once the simulation systems have run. */
    void measure() {
        longestStep *= STEP_DECAY;
        for (int i = 0; i < authority.players().size(); i++) {
            Pose pose = poseOf(authority.players().get(i));
            if (pose != null && !pose.isTeleportedFrom(before.get(i)) && pose.distanceTo(before.get(i)) > longestStep) {
                longestStep = pose.distanceTo(before.get(i));
            }
        }
        index.rebuild();
    }

    Kind of(int playerId) {
        float reach = rule != null
                ? rule.touchDistance()
                : (float) (longestStep
                        * REACH_SECONDS
                        * authority.engine().settings().tickRate());
        Kind strongest = Kind.NONE;
        for (int i = 0; i < authority.entities().size(); i++) {
            ServerEntity predicted = authority.entities().at(i);
            if (!authority.isPredictedBy(predicted, playerId) || !poses.has(predicted.entity)) {
                continue;
            }
            if (isAnothers(predicted, playerId)
                    && (authority.engine().rows().mask(predicted.entity) & privateComponents) != 0) {
                return Kind.PLAYER;
            }
            index.search(poses.get(predicted.entity), reach, found);
            for (int j = 0; j < found.size(); j++) {
                if (!authority.isPredictedBy(found.get(j), playerId)) {
                    if (isAnothers(found.get(j), playerId)) {
                        return Kind.PLAYER;
                    }
                    strongest = rule == null ? Kind.NONE : Kind.OBJECT;
                }
            }
        }
        return strongest;
    }

    private @Nullable Pose poseOf(Player player) {
        return player.entity() < 0 ? null : poses.get(player.entity());
    }

    private static boolean isAnothers(ServerEntity entity, int playerId) {
        return entity.ownerId() != 0 && entity.ownerId() != playerId;
    }
}
