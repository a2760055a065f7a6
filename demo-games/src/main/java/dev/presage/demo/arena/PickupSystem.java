package dev.presage.demo.arena;

import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.annotations.Wire;
import com.artemis.systems.IteratingSystem;
import com.artemis.utils.IntBag;
import dev.presage.demo.common.Box;
import dev.presage.pose.PredictedPose;

/** Gives each pickup to a player who touches it and has a use for it, and brings it back later. */
@All({PredictedPose.class, Pickup.class})
final class PickupSystem extends IteratingSystem {
    private static final float REACH = Arena.RADIUS + Pickup.RADIUS;
    private static final float INSET = 30;
    private static final float SECONDS_AWAY = 12;
    private static final float TRIPLE_SHOT_SECONDS = 8;
    private static final int HEALING = 50;

    private final IntBag near = new IntBag();

    @Wire
    private ArenaLevel level;

    @Wire
    private Crowd crowd;

    @Wire
    private ComponentMapper<PredictedPose> poses;

    @Wire
    private ComponentMapper<Pickup> pickups;

    @Wire
    private ComponentMapper<Fighter> fighters;

    @Wire
    private ComponentMapper<Health> healths;

    void populate() {
        for (Box plaza : level.plazas()) {
            add(Pickup.Kind.HEALTH, plaza.minX() + INSET, plaza.minY() + INSET);
            add(Pickup.Kind.HEALTH, plaza.maxX() - INSET, plaza.maxY() - INSET);
            add(Pickup.Kind.TRIPLE_SHOT, plaza.minX() + INSET, plaza.maxY() - INSET);
            add(Pickup.Kind.TRIPLE_SHOT, plaza.maxX() - INSET, plaza.minY() + INSET);
        }
    }

    int add(Pickup.Kind kind, float x, float y) {
        int entity = world.create();
        poses.create(entity).set(x, y);
        pickups.create(entity).kind = kind;
        return entity;
    }

    @Override
    protected void process(int entity) {
        Pickup pickup = pickups.get(entity);
        pickup.secondsUntilBack = Math.max(0, pickup.secondsUntilBack - world.delta);
        crowd.playersNear(poses.get(entity), REACH, near);
        for (int i = 0; i < near.size() && pickup.secondsUntilBack == 0; i++) {
            int player = near.get(i);
            if (poses.get(player).distanceTo(poses.get(entity)) < REACH && give(pickup.kind, player)) {
                pickup.secondsUntilBack = SECONDS_AWAY;
            }
        }
        pickup.available = pickup.secondsUntilBack == 0;
    }

    private boolean give(Pickup.Kind kind, int player) {
        Health health = healths.get(player);
        if (!health.isAlive() || (kind == Pickup.Kind.HEALTH && health.points == Health.FULL)) {
            return false;
        }
        switch (kind) {
            case HEALTH -> health.points = Math.min(Health.FULL, health.points + HEALING);
            case TRIPLE_SHOT -> fighters.get(player).tripleShotSeconds = TRIPLE_SHOT_SECONDS;
        }
        return true;
    }
}
