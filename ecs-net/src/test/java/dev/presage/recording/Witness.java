package dev.presage.recording;

import com.artemis.Aspect;
import com.artemis.World;
import com.artemis.WorldConfigurationBuilder;
import com.artemis.utils.IntBag;
import dev.presage.fakematch.FakeMatch;
import dev.presage.game.Simulation;
import dev.presage.pose.PoseAssertions;
import dev.presage.pose.PredictedPose;
import dev.presage.server.NetServer;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Notes what a world held after each tick, by means of its own, to hold recordings against. */
public final class Witness {
    final TreeMap<Long, Map<String, Object>> states = new TreeMap<>();

    Witness(FakeMatch match, int everyTicks) {
        match.server().getSystem(NetServer.class).afterTick(tick -> {
            if (tick % everyTicks == 0) {
                states.put(tick, describe(match.server()));
            }
        });
    }

    /** Each value under its entity and field, such as {@code 7.x}. */
    public static Map<String, Object> describe(World world) {
        Simulation simulation = world.getSystem(Simulation.class);
        Map<String, Object> values = new TreeMap<>();
        IntBag entities = world.getAspectSubscriptionManager()
                .get(Aspect.one(List.of(PredictedPose.class, Skirmish.Tally.class)))
                .getEntities();
        for (int i = 0; i < entities.size(); i++) {
            int entity = entities.get(i);
            Skirmish.Tally tally = world.getMapper(Skirmish.Tally.class).get(entity);
            String prefix = simulation.networkId(entity) + ".";
            PredictedPose pose = world.getMapper(PredictedPose.class).get(entity);
            if (pose != null) {
                PoseAssertions.fieldsOf(pose).forEach((field, value) -> values.put(prefix + field, value));
            }
            values.put(prefix + "owner", simulation.ownerPlayerId(entity));
            if (tally != null) {
                values.put(
                        prefix + "tally",
                        List.of(
                                tally.aim,
                                tally.heard,
                                tally.silentTicks,
                                tally.refusedEvents,
                                tally.said,
                                simulation.networkId(tally.rival)));
            }
        }
        return values;
    }

    public static World watch(Recording recording) {
        return new World(new WorldConfigurationBuilder()
                .with(PlaybackPlugin.of(Skirmish.GAME, recording))
                .build());
    }
}
