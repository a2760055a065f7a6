package dev.presage.clientapp.internal;

import com.artemis.Aspect;
import com.artemis.ComponentMapper;
import com.artemis.EntitySubscription;
import com.artemis.World;
import com.artemis.utils.IntBag;
import dev.presage.game.Predicted;
import dev.presage.game.Simulation;
import dev.presage.pose.VisualPose;
import dev.presage.serverapp.internal.output.TraceWriter;
import dev.presage.timeline.ClientTimeline;
import java.util.List;

/** Gives the trace a row for each drawn entity. */
final class FrameTrace {
    private final TraceWriter writer;
    private final Simulation simulation;
    private final ClientTimeline timeline;
    private final EntitySubscription drawn;
    private final ComponentMapper<VisualPose> poses;
    private final ComponentMapper<Predicted> predicted;

    FrameTrace(TraceWriter writer, World world) {
        this.writer = writer;
        simulation = world.getSystem(Simulation.class);
        timeline = world.getSystem(ClientTimeline.class);
        drawn = world.getAspectSubscriptionManager().get(Aspect.all(List.of(VisualPose.class)));
        poses = world.getMapper(VisualPose.class);
        predicted = world.getMapper(Predicted.class);
    }

    void write(long frameNanoTime, int localEntity) {
        IntBag entities = drawn.getEntities();
        for (int i = 0; i < entities.size(); i++) {
            int entity = entities.get(i);
            long tick = predicted.has(entity) ? simulation.tick() : (long) timeline.renderTick();
            String role = entity == localEntity ? "local" : "remote";
            writer.row(frameNanoTime, tick, simulation.networkId(entity), role, poses.get(entity));
        }
    }
}
