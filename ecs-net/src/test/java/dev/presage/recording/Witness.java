package dev.presage.recording;

import com.artemis.Aspect;
import com.artemis.World;
import com.artemis.WorldConfigurationBuilder;
import com.artemis.utils.IntBag;
import dev.presage.fakematch.FakeMatch;
import dev.presage.game.Simulation;
import dev.presage.pose.PredictedPose;
import dev.presage.server.NetServer;
import java.util.List;
import java.util.TreeMap;

/** Notes what a world held after each tick, by means of its own, to hold recordings against. */
public final class Witness {
    final TreeMap<Long, String> states = new TreeMap<>();

    Witness(FakeMatch match, int everyTicks) {
        match.server().getSystem(NetServer.class).afterTick(tick -> {
            if (tick % everyTicks == 0) {
                states.put(tick, describe(match.server()));
            }
        });
    }

    public static String describe(World world) {
        Simulation simulation = world.getSystem(Simulation.class);
        TreeMap<Integer, String> lines = new TreeMap<>();
        IntBag entities = world.getAspectSubscriptionManager()
                .get(Aspect.one(List.of(PredictedPose.class, Skirmish.Tally.class)))
                .getEntities();
        for (int i = 0; i < entities.size(); i++) {
            int entity = entities.get(i);
            Skirmish.Tally tally = world.getMapper(Skirmish.Tally.class).get(entity);
            lines.put(
                    simulation.networkId(entity),
                    world.getMapper(PredictedPose.class).get(entity) + " of " + simulation.ownerPlayerId(entity)
                            + (tally == null
                                    ? ""
                                    : List.of(
                                            tally.aim,
                                            tally.heard,
                                            tally.silentTicks,
                                            tally.refusedEvents,
                                            tally.said,
                                            simulation.networkId(tally.rival))));
        }
        return lines.toString();
    }

    public static World watch(Recording recording) {
        return new World(new WorldConfigurationBuilder()
                .with(PlaybackPlugin.of(Skirmish.GAME, recording))
                .build());
    }
}
