package dev.presage.serverapp.internal;

import com.artemis.Aspect;
import com.artemis.ComponentMapper;
import com.artemis.EntitySubscription;
import com.artemis.World;
import com.artemis.utils.IntBag;
import dev.presage.demo.common.Npc;
import dev.presage.game.Simulation;
import dev.presage.pose.PredictedPose;
import dev.presage.serverapp.internal.hosting.HostedServer;
import dev.presage.serverapp.internal.output.TraceWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The server's side of {@code --trace}: a row for each entity with a pose, in each tick. */
final class ServerTrace implements AutoCloseable {
    private final @Nullable Path file;
    private @Nullable TraceWriter writer;

    ServerTrace(@Nullable Path file) {
        this.file = file;
    }

    /** Opens the file only now, so that a server which cannot start leaves the last trace alone. */
    HostedServer.TickWatcher watch(World world) {
        if (file == null) {
            return (tick, dueNanos) -> {};
        }
        TraceWriter rows = TraceWriter.open(file);
        writer = rows;
        Simulation simulation = world.getSystem(Simulation.class);
        ComponentMapper<PredictedPose> poses = world.getMapper(PredictedPose.class);
        ComponentMapper<Npc> npcs = world.getMapper(Npc.class);
        EntitySubscription posed = world.getAspectSubscriptionManager().get(Aspect.all(PredictedPose.class));
        return (tick, dueNanos) -> {
            IntBag entities = posed.getEntities();
            for (int i = 0; i < entities.size(); i++) {
                int entity = entities.get(i);
                String role = simulation.isControlled(entity) ? "player" : npcs.has(entity) ? "npc" : "other";
                rows.row(dueNanos, tick, simulation.networkId(entity), role, poses.get(entity));
            }
        };
    }

    @Override
    public void close() {
        if (writer != null) {
            writer.close();
        }
    }
}
