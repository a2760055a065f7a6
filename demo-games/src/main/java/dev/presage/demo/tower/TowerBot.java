package dev.presage.demo.tower;

import com.artemis.Aspect;
import com.artemis.ComponentMapper;
import com.artemis.EntitySubscription;
import com.artemis.annotations.Wire;
import com.artemis.utils.IntBag;
import dev.presage.demo.common.Bot;
import dev.presage.pose.Pose;

/** Takes the lift up and the ferry across, jumps off the island, and starts again. It fidgets while it waits. */
final class TowerBot extends Bot<TowerControls> {
    private static final float FIDGET = 25;
    private static final float NEAR = 8;
    private static final float TOWER_EDGE_Z = 100;

    private float untilWhim;
    private float fidgetX;
    private float fidgetZ;

    @Wire
    private TowerLevel level;

    @Wire
    private ComponentMapper<Platform> platforms;

    private EntitySubscription allPlatforms;

    TowerBot(long seed) {
        super(TowerControls.class, seed);
    }

    @Override
    protected void initialize() {
        allPlatforms = world.getAspectSubscriptionManager().get(Aspect.all(Platform.class));
    }

    @Override
    protected void play(TowerControls input, int self, Pose feet) {
        untilWhim -= world.delta;
        if (untilWhim <= 0) {
            untilWhim = random.nextFloat(0.15f, 0.3f);
            fidgetX = random.nextFloat(-FIDGET, FIDGET);
            fidgetZ = random.nextFloat(-FIDGET, FIDGET);
            input.crouch = random.nextInt(5) == 0;
            input.jump = feet.y == 0 && random.nextInt(6) == 0;
        }
        float ferryZ = ferryZ();
        if (feet.y < TowerLevel.TOP - TowerLevel.STEP_HEIGHT) {
            walkTo(input, feet, PlatformSystem.LIFT_X, 0);
        } else if (feet.z > level.island().minZ()) {
            walkTo(
                    input,
                    feet,
                    level.island().maxX() + 4 * FIDGET,
                    level.island().maxZ() - 2 * FIDGET);
        } else if (feet.z < TOWER_EDGE_Z && feet.x > PlatformSystem.FERRY_X + 2 * FIDGET) {
            walkTo(input, feet, PlatformSystem.FERRY_X, 0);
        } else if (feet.z < TOWER_EDGE_Z) {
            walkTo(input, feet, PlatformSystem.FERRY_X, ferryZ == PlatformSystem.FERRY_NEAR_Z ? ferryZ : 2 * FIDGET);
        } else {
            walkTo(
                    input,
                    feet,
                    PlatformSystem.FERRY_X,
                    ferryZ == PlatformSystem.FERRY_FAR_Z ? level.island().maxZ() : ferryZ);
        }
    }

    private void walkTo(TowerControls input, Pose feet, float x, float z) {
        float dx = x + fidgetX - feet.x;
        float dz = z + fidgetZ - feet.z;
        if (Math.abs(dx) > NEAR || Math.abs(dz) > NEAR) {
            input.moveX = Math.abs(dx) > NEAR ? Math.signum(dx) : 0;
            input.moveZ = Math.abs(dz) > NEAR ? Math.signum(dz) : 0;
        } else {
            untilWhim = 0;
        }
    }

    private float ferryZ() {
        IntBag all = allPlatforms.getEntities();
        for (int i = 0; i < all.size(); i++) {
            Pose pose = poseOf(all.get(i));
            if (pose != null && platforms.get(all.get(i)).route == Platform.Route.FERRY) {
                return pose.z;
            }
        }
        return 0;
    }
}
