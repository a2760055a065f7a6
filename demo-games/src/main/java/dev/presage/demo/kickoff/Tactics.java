package dev.presage.demo.kickoff;

import com.artemis.Aspect;
import com.artemis.ComponentMapper;
import com.artemis.EntitySubscription;
import com.artemis.World;
import com.artemis.utils.IntBag;
import dev.presage.demo.common.Angles;
import dev.presage.physics.RigidBody;
import dev.presage.pose.Pose;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** How the bot and the autopilot chase the ball: get behind it, and then run through it at the goal. */
final class Tactics {
    private static final float TOUCHING = Athlete.RADIUS + Ball.RADIUS;
    /** The cosine of the widest angle off the line of the shot from which an athlete goes straight for the ball. */
    private static final float LINED_UP = 0.6f;

    private static final float COVER_DISTANCE = 220;
    private static final float PINNED_SPEED = 30;

    private final IntFunction<@Nullable Pose> poses;
    private final ComponentMapper<Athlete> athletes;
    private final ComponentMapper<RigidBody> bodies;
    private final EntitySubscription everyone;
    private final EntitySubscription balls;

    Tactics(World world, IntFunction<@Nullable Pose> poses) {
        this.poses = poses;
        athletes = world.getMapper(Athlete.class);
        bodies = world.getMapper(RigidBody.class);
        everyone = world.getAspectSubscriptionManager().get(Aspect.all(Athlete.class));
        balls = world.getAspectSubscriptionManager().get(Aspect.all(Ball.class, RigidBody.class));
    }

    /** The direction in which an athlete should run. */
    float heading(int self, Pose pose, RandomGenerator random) {
        Pose ball = ballPose();
        if (ball == null) {
            // It is out of sight only under a small view radius.
            return random.nextFloat(2 * Angles.HALF_TURN);
        }
        Team team = athletes.get(self).team;
        if (isTeammateNearer(pose, ball, team)) {
            return cover(pose, ball, team);
        }
        RigidBody body = bodies.get(balls.getEntities().get(0));
        boolean pinned =
                pose.distanceTo(ball) < 1.1f * TOUCHING && Angles.length(body.velocityX, body.velocityY) < PINNED_SPEED;
        // Two who both press on would hold the ball for ever.
        return pinned && random.nextBoolean() ? Angles.of(pose.x - ball.x, pose.y - ball.y) : chase(pose, ball, team);
    }

    /** Whether a dash from here would send the ball at the goal. */
    boolean hasShot(int self, Pose pose) {
        Pose ball = ballPose();
        if (ball == null || pose.distanceTo(ball) > 2.5f * TOUCHING) {
            return false;
        }
        float toBall = Angles.of(ball.x - pose.x, ball.y - pose.y);
        return Math.abs(Angles.wrap(toBall - shotAngle(ball, athletes.get(self).team))) < 0.3f;
    }

    private @Nullable Pose ballPose() {
        return balls.getEntities().isEmpty()
                ? null
                : poses.apply(balls.getEntities().get(0));
    }

    private boolean isTeammateNearer(Pose self, Pose ball, Team team) {
        IntBag entities = everyone.getEntities();
        for (int i = 0; i < entities.size(); i++) {
            Pose other = poses.apply(entities.get(i));
            if (other != null
                    && athletes.get(entities.get(i)).team == team
                    && other.distanceTo(ball) < self.distanceTo(ball)) {
                return true;
            }
        }
        return false;
    }

    private static float cover(Pose self, Pose ball, Team team) {
        float deepest = Field.HALF_WIDTH - TOUCHING;
        float x = Math.max(-deepest, Math.min(deepest, ball.x - team.attack() * COVER_DISTANCE));
        return Angles.of(x - self.x, ball.y / 3 - self.y);
    }

    private static float chase(Pose self, Pose ball, Team team) {
        float shot = shotAngle(ball, team);
        if (Field.downhillY(ball) != 0) {
            // Nobody fits between the ball and the boards, so play it off them.
            shot = Angles.of(team.attack(), -1.5f * Field.downhillY(ball));
        }
        float toBall = Angles.of(ball.x - self.x, ball.y - self.y);
        float offLine = Angles.wrap(toBall - shot);
        float approach = shot;
        float distance = TOUCHING / 2;
        if (Angles.cos(offLine) < LINED_UP) {
            // Round the nearer side, so as not to knock the ball the wrong way.
            approach = Angles.cos(offLine) > 0 ? shot : shot + Math.signum(offLine) * Angles.HALF_TURN / 3;
            distance = 1.4f * TOUCHING;
        }
        return Angles.of(
                ball.x - distance * Angles.cos(approach) - self.x, ball.y - distance * Angles.sin(approach) - self.y);
    }

    private static float shotAngle(Pose ball, Team team) {
        return Angles.of(team.attack() * (Field.HALF_WIDTH + Field.GOAL_DEPTH / 2) - ball.x, -ball.y);
    }
}
