package dev.presage.benchmarks.peer;

import com.artemis.Aspect;
import com.artemis.ComponentMapper;
import com.artemis.EntitySubscription;
import com.artemis.World;
import com.artemis.WorldConfigurationBuilder;
import com.artemis.utils.IntBag;
import dev.presage.client.ClientPlugin;
import dev.presage.client.ConnectionState;
import dev.presage.client.NetClient;
import dev.presage.pose.PredictedPose;
import dev.presage.pose.VisualPose;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A whole client, which predicts itself, decodes everyone, and keeps account of what it sees. */
final class CoinBot {
    private record Place(float x, float y) {}

    private final World world;
    private final NetClient client;
    private final EntitySubscription players;
    private final ComponentMapper<VisualPose> poses;
    private final ComponentMapper<PredictedPose> predicted;
    private final Map<Integer, Place> lastSeen = new HashMap<>();
    private long reportedSnapshots;
    private int frames;
    private double distance;

    CoinBot(String address, int number) {
        world = new World(new WorldConfigurationBuilder()
                .with(ClientPlugin.connect(Coins.GAME, address))
                .with(new CoinKeys(number))
                .build());
        client = world.getSystem(NetClient.class);
        players = world.getAspectSubscriptionManager().get(Aspect.all(List.of(Coins.Score.class, VisualPose.class)));
        poses = world.getMapper(VisualPose.class);
        predicted = world.getMapper(PredictedPose.class);
    }

    void frame(float seconds) {
        frames++;
        world.setDelta(seconds);
        world.process();
    }

    /** Only the server can have moved the others, so their path shows that inputs and snapshots both arrive. */
    void lookAtOthers() {
        IntBag all = players.getEntities();
        for (int i = 0; i < all.size(); i++) {
            int entity = all.get(i);
            if (!predicted.has(entity)) {
                VisualPose pose = poses.get(entity);
                Place last = lastSeen.put(entity, new Place(pose.x, pose.y));
                distance += last == null ? 0 : Math.hypot(pose.x - last.x, pose.y - last.y);
            }
        }
    }

    /** A line for {@link Sightings}, about the time since the last. */
    String takeReport(double seconds) {
        int seen = client.state() == ConnectionState.CONNECTED
                ? players.getEntities().size()
                : 0;
        long snapshots = client.stats().snapshots();
        String line = seen + " " + frames / seconds + " " + (double) (snapshots - reportedSnapshots) / seconds + " "
                + distance / seconds;
        reportedSnapshots = snapshots;
        frames = 0;
        distance = 0;
        return line;
    }

    void leave() {
        world.dispose();
    }
}
