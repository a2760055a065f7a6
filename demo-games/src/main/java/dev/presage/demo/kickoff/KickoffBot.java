package dev.presage.demo.kickoff;

import com.artemis.ComponentMapper;
import com.artemis.EntitySubscription;
import com.artemis.annotations.All;
import com.artemis.annotations.Wire;
import dev.presage.demo.common.Angles;
import dev.presage.demo.common.Bot;
import dev.presage.pose.Pose;

/** Chases the ball with a keyboard's eight directions, changing keys about six times a second, and dashes to shoot. */
final class KickoffBot extends Bot<KickoffControls> {
    private static final int DIRECTIONS = 8;
    private static final float DIRECTION_ANGLE = 2 * Angles.HALF_TURN / DIRECTIONS;

    private float untilChange;
    private int direction;

    @Wire
    private ComponentMapper<Athlete> athletes;

    @All(Ball.class)
    @SuppressWarnings("NullAway.Init")
    private EntitySubscription balls;

    @All(Athlete.class)
    @SuppressWarnings("NullAway.Init")
    private EntitySubscription everyone;

    KickoffBot(long seed) {
        super(KickoffControls.class, seed);
    }

    @Override
    protected void play(KickoffControls input, int self, Pose pose) {
        untilChange -= world.delta;
        if (untilChange > 0 || !athletes.has(self)) {
            return;
        }
        untilChange = random.nextFloat(0.1f, 0.22f);
        Pose ball = balls.getEntities().isEmpty()
                ? null
                : poseOf(balls.getEntities().get(0));
        Team team = athletes.get(self).team;
        // The ball is out of sight only under a small view radius.
        float heading = ball == null
                ? random.nextFloat(2 * Angles.HALF_TURN)
                : Tactics.heading(self, ball, everyone.getEntities(), athletes, this::poseOf);
        steer(input, heading / DIRECTION_ANGLE);
        input.dash = ball != null && Tactics.hasShot(pose, ball, team) && athletes.get(self).dashCooldown == 0;
    }

    /** Takes the nearest direction, or the second nearest if it is already held, as a hand does between two keys. */
    private void steer(KickoffControls input, float wanted) {
        int nearest = Math.round(wanted);
        boolean held = Math.floorMod(nearest, DIRECTIONS) == direction;
        direction = Math.floorMod(held ? nearest + (wanted > nearest ? 1 : -1) : nearest, DIRECTIONS);
        input.moveX = Math.round(Angles.cos(direction * DIRECTION_ANGLE));
        input.moveY = Math.round(Angles.sin(direction * DIRECTION_ANGLE));
    }
}
