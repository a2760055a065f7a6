package dev.presage.demo.arena;

import com.artemis.Aspect;
import com.artemis.ComponentMapper;
import com.artemis.EntitySubscription;
import com.artemis.annotations.Wire;
import com.artemis.utils.IntBag;
import dev.presage.demo.common.Angles;
import dev.presage.demo.common.Bot;
import dev.presage.demo.common.Box;
import dev.presage.demo.common.Npc;
import dev.presage.pose.Pose;

/** Zigzags between the plaza and the teleporters with the eight keyboard directions, and shoots at what it meets. */
final class ArenaBot extends Bot<ArenaControls> {
    private static final int[] KEY_X = {1, 1, 0, -1, -1, -1, 0, 1};
    private static final int[] KEY_Y = {0, 1, 1, 1, 0, -1, -1, -1};
    private static final float LOOK_AHEAD = 100;
    private static final float TOO_CLOSE = 20;
    private static final float SIGHT = 450;
    private static final float ROAMING = 700;
    private static final float SECONDS_PER_GOAL = 6;

    private int direction;
    private float untilDecision;
    private float untilNewGoal;
    private float goalX;
    private float goalY;

    @Wire
    private ArenaLevel level;

    @Wire
    private ComponentMapper<Health> healths;

    private EntitySubscription characters;

    ArenaBot(long seed) {
        super(ArenaControls.class, seed);
    }

    @Override
    protected void initialize() {
        characters = world.getAspectSubscriptionManager().get(Aspect.one(Fighter.class, Npc.class));
    }

    @Override
    protected void play(ArenaControls input, int self, Pose pose) {
        untilDecision -= world.delta;
        untilNewGoal -= world.delta;
        if (untilNewGoal <= 0 || Angles.length(goalX - pose.x, goalY - pose.y) < TOO_CLOSE) {
            chooseGoal(pose);
        }
        if (untilDecision > 0 && roomToward(direction, pose) > TOO_CLOSE) {
            return;
        }
        untilDecision = random.nextFloat(0.15f, 0.35f);
        chooseDirection(pose);
        input.moveX = KEY_X[direction];
        input.moveY = KEY_Y[direction];
        input.dash = random.nextInt(24) == 0;
        boolean aimed = aim(input, self, pose);
        input.fire = random.nextInt(aimed ? 3 : 8) == 0;
        input.beam = random.nextInt(aimed ? 12 : 32) == 0;
    }

    private void chooseGoal(Pose pose) {
        untilNewGoal = SECONDS_PER_GOAL;
        goalX = Math.max(0, Math.min(level.size(), pose.x + random.nextFloat(-ROAMING, ROAMING)));
        goalY = Math.max(0, Math.min(level.size(), pose.y + random.nextFloat(-ROAMING, ROAMING)));
        int errand = random.nextInt(3);
        if (errand == 0) {
            for (ArenaLevel.Teleporter pad : level.teleporters()) {
                preferGoal(pose, pad.x(), pad.y());
            }
        } else if (errand == 1) {
            for (Box plaza : level.plazas()) {
                preferGoal(pose, plaza.minX() + plaza.width() / 2, plaza.minY() + plaza.height() / 2);
            }
        }
    }

    private void preferGoal(Pose pose, float x, float y) {
        float distance = Angles.length(x - pose.x, y - pose.y);
        if (distance > LOOK_AHEAD && distance < ROAMING) {
            goalX = x;
            goalY = y;
        }
    }

    /** Always changes keys. Open space counts most, then the goal, then chance. */
    private void chooseDirection(Pose pose) {
        float bearing = Angles.of(goalX - pose.x, goalY - pose.y);
        int previous = direction;
        float best = Float.NEGATIVE_INFINITY;
        for (int candidate = 0; candidate < KEY_X.length; candidate++) {
            float merit = 4 * roomToward(candidate, pose) / LOOK_AHEAD
                    + Angles.cos(candidate * Angles.HALF_TURN / 4 - bearing)
                    + random.nextFloat(0.6f);
            if (candidate != previous && merit > best) {
                best = merit;
                direction = candidate;
            }
        }
    }

    private float roomToward(int key, Pose pose) {
        float length = Angles.length(KEY_X[key], KEY_Y[key]);
        // Looking with a thinner body lets the bot see a way out while it touches a wall's corner.
        return level.clearDistance(
                pose.x, pose.y, KEY_X[key] / length, KEY_Y[key] / length, LOOK_AHEAD, Arena.RADIUS * 0.7f);
    }

    private boolean aim(ArenaControls input, int self, Pose pose) {
        input.aim = Angles.of(KEY_X[direction], KEY_Y[direction]);
        float nearest = SIGHT;
        IntBag others = characters.getEntities();
        for (int i = 0; i < others.size(); i++) {
            int other = others.get(i);
            Pose target = poseOf(other);
            boolean dead = healths.has(other) && !healths.get(other).isAlive();
            if (other != self && target != null && !dead && pose.distanceTo(target) < nearest) {
                nearest = pose.distanceTo(target);
                input.aim =
                        Angles.wrap(Angles.of(target.x - pose.x, target.y - pose.y) + random.nextFloat(-0.1f, 0.1f));
            }
        }
        return nearest < SIGHT;
    }
}
