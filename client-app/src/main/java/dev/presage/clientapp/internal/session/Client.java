package dev.presage.clientapp.internal.session;

import com.artemis.BaseSystem;
import com.artemis.ComponentMapper;
import com.artemis.World;
import com.artemis.WorldConfigurationBuilder;
import dev.presage.client.ClientPlugin;
import dev.presage.client.ConnectionState;
import dev.presage.client.NetClient;
import dev.presage.game.InputSystem;
import dev.presage.game.Simulation;
import dev.presage.interpolation.InterpolationSystem;
import dev.presage.pose.VisualPose;
import dev.presage.prediction.PredictionSystem;
import dev.presage.smoothing.SmoothingSystem;
import dev.presage.timeline.ClientTimeline;
import org.jspecify.annotations.Nullable;

/** One player's world, with the switches that show what each of Presage's systems buys. */
public final class Client implements AutoCloseable {
    public static final String LOST_SERVER =
            "The server fell silent without a goodbye. Check that it is still running, and can be reached.";

    private final PredictionSystem prediction = new PredictionSystem();
    private final SmoothingSystem smoothing = new SmoothingSystem();
    private final InterpolationSystem interpolation = new InterpolationSystem();
    private final World world;
    private final NetClient net;
    private final Simulation simulation;
    private final ClientTimeline timeline;
    private final ComponentMapper<VisualPose> poses;
    private boolean joined;

    /**
     * @param input null to stand still
     * @param light whether to leave remote entities without a visual pose, which saves most of a frame's work
     */
    public Client(ClientPlugin plugin, @Nullable InputSystem<?> input, boolean light) {
        plugin.prediction(prediction).smoothing(smoothing).interpolation(light ? new NoInterpolation() : interpolation);
        WorldConfigurationBuilder builder = new WorldConfigurationBuilder().with(plugin);
        if (input != null) {
            builder.with(input);
        }
        world = new World(builder.build());
        net = world.getSystem(NetClient.class);
        simulation = world.getSystem(Simulation.class);
        timeline = world.getSystem(ClientTimeline.class);
        poses = world.getMapper(VisualPose.class);
    }

    public void frame(float deltaSeconds) {
        world.setDelta(deltaSeconds);
        world.process();
        joined |= net.state() == ConnectionState.CONNECTED;
    }

    /** Whether it has ever been in the match. */
    public boolean hasJoined() {
        return joined;
    }

    public boolean hasEnded() {
        return net.state() == ConnectionState.FAILED || net.state() == ConnectionState.CLOSED;
    }

    /** Whether it is trying to get back to a server that has crashed or is out of reach. */
    public boolean hasLostServer() {
        return net.state() == ConnectionState.RECONNECTING && !net.hasServerShutDown();
    }

    /** Whether the level is built and the first snapshot has arrived. */
    public boolean isRunning() {
        return timeline.isRunning() && !simulation.levels().isLoading();
    }

    /** The player's character, or -1 if none is drawn. */
    public int drawnCharacter() {
        int entity = simulation.localEntity();
        return entity >= 0 && poses.has(entity) ? entity : -1;
    }

    public World world() {
        return world;
    }

    public NetClient net() {
        return net;
    }

    public PredictionSystem prediction() {
        return prediction;
    }

    public SmoothingSystem smoothing() {
        return smoothing;
    }

    public InterpolationSystem interpolation() {
        return interpolation;
    }

    /** Says goodbye. The statistics can still be read. */
    @Override
    public void close() {
        world.dispose();
    }

    private static final class NoInterpolation extends BaseSystem {
        @Override
        protected void processSystem() {}
    }
}
