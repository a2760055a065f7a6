package dev.presage.fakematch;

import com.artemis.BaseEntitySystem;
import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.World;
import com.artemis.annotations.All;
import dev.presage.fakematch.Walking.Controls;
import dev.presage.game.NetGameBuilder;
import dev.presage.game.Predicted;
import dev.presage.game.Simulation;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;
import dev.presage.pose.VisualPose;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Walkers who push each other and balls about, and honk on a tap. */
final class Bumping {
    static final float RADIUS = 20;

    /** Anything that can be pushed. */
    public static final class Solid extends Component {}

    /** The effect of a tap. */
    enum Sound {
        HONK
    }

    /** Parts what overlaps, in the order of network ids, and keeps everything in a small yard. */
    @All({Solid.class, PredictedPose.class})
    static final class BumpSystem extends BaseEntitySystem {
        private final float yard;
        private ComponentMapper<PredictedPose> poses;
        private ComponentMapper<Controls> controls;
        private Simulation simulation;

        BumpSystem(float yard) {
            this.yard = yard;
        }

        @Override
        protected void processSystem() {
            List<Integer> all = IntStream.of(getEntityIds().getData())
                    .limit(getEntityIds().size())
                    .boxed()
                    .sorted(Comparator.comparingInt(simulation::networkId))
                    .toList();
            for (int i = 0; i < all.size(); i++) {
                PredictedPose one = poses.get(all.get(i));
                all.subList(i + 1, all.size()).forEach(other -> part(one, poses.get(other)));
                one.set(Math.max(-yard, Math.min(yard, one.x)), Math.max(-yard, Math.min(yard, one.y)));
                if (controls.has(all.get(i)) && controls.get(all.get(i)).tap) {
                    simulation.effect(all.get(i), Sound.HONK);
                }
            }
        }

        private static void part(Pose one, Pose other) {
            float distance = one.distanceTo(other);
            if (distance > 0 && distance < 2 * RADIUS) {
                float x = (other.x - one.x) * (RADIUS / distance - 0.5f);
                float y = (other.y - one.y) * (RADIUS / distance - 0.5f);
                one.set(one.x - x, one.y - y);
                other.set(other.x + x, other.y + y);
            }
        }
    }

    private Bumping() {}

    static NetGameBuilder rules(float yard) {
        return Walking.rules()
                .replicate(Solid.class)
                .simulate(() -> new BumpSystem(yard))
                .onJoin((world, player) -> world.edit(player.entity())
                        .add(new Solid())
                        .getEntity()
                        .getComponent(PredictedPose.class)
                        .set(60 * (player.id() - 1), 0));
    }

    static int addBall(World server, float x, float y) {
        int ball = server.create();
        server.edit(ball).add(new Solid()).create(PredictedPose.class).set(x, y);
        return ball;
    }

    static boolean predicts(FakeClient client, int serverEntity) {
        return client.has(client.copyOf(serverEntity), Predicted.class);
    }

    static VisualPose drawn(FakeClient client, int serverEntity) {
        return client.get(client.copyOf(serverEntity), VisualPose.class);
    }
}
