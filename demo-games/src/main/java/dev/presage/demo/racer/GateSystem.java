package dev.presage.demo.racer;

import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.annotations.Wire;
import com.artemis.systems.IteratingSystem;
import com.artemis.utils.IntBag;
import dev.presage.game.AlwaysPredicted;
import dev.presage.game.AlwaysRelevant;
import dev.presage.game.Simulation;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;

/** Opens and shuts the gate by the tick, so that a client knows where it will be when its own input arrives. */
@All({PredictedPose.class, Gate.class})
final class GateSystem extends IteratingSystem {
    static final int CYCLE_SECONDS = 6;

    private final Pose inGateFrame = new Pose();

    @Wire
    private Simulation simulation;

    @Wire
    private ComponentMapper<PredictedPose> poses;

    @Wire
    private ComponentMapper<Gate> gates;

    void build() {
        int gate = world.create();
        poses.create(gate).set(Gate.SHUT.minX() + Gate.SHUT.width() / 2, Gate.SHUT.minY());
        world.edit(gate).add(new Gate()).add(new AlwaysPredicted()).add(new AlwaysRelevant());
    }

    void keepOut(Pose car) {
        IntBag all = getEntityIds();
        for (int i = 0; i < all.size(); i++) {
            float slide = gates.get(all.get(i)).slide();
            if (Gate.SHUT.pushOut(inGateFrame.set(car.x, car.y + slide), Car.RADIUS)) {
                car.set(inGateFrame.x, inGateFrame.y - slide);
            }
        }
    }

    @Override
    protected void process(int entity) {
        int cycleTicks = CYCLE_SECONDS * simulation.settings().tickRate();
        float phase = (float) (simulation.tick() % cycleTicks) / cycleTicks;
        gates.get(entity).openness = Math.max(0, Math.min(1, 3 - 8 * Math.abs(phase - 0.5f)));
    }
}
