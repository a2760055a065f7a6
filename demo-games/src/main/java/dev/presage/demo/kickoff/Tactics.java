package dev.presage.demo.kickoff;

import com.artemis.ComponentMapper;
import com.artemis.utils.IntBag;
import dev.presage.demo.common.Angles;
import dev.presage.pose.Pose;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** How the bot and the autopilot chase the ball: get behind it, and then run through it at the goal. */
final class Tactics {
    private static final float TOUCHING = Athlete.RADIUS + Ball.RADIUS;
    /** The cosine of the widest angle off the line of the shot from which an athlete goes straight for the ball. */
    private static final float LINED_UP = 0.6f;

    private static final float COVER_DISTANCE = 220;

    private Tactics() {}

    /** The direction in which to run. Only a team's nearest athlete chases, and the others cover its goal. */
    static float heading(
            int self,
            Pose ball,
            IntBag everyone,
            ComponentMapper<Athlete> athletes,
            IntFunction<@Nullable Pose> poseOf) {
        Pose pose = Objects.requireNonNull(poseOf.apply(self));
        Team team = athletes.get(self).team;
        for (int i = 0; i < everyone.size(); i++) {
            Pose other = poseOf.apply(everyone.get(i));
            if (other != null
                    && athletes.get(everyone.get(i)).team == team
                    && other.distanceTo(ball) < pose.distanceTo(ball)) {
                return cover(pose, ball, team);
            }
        }
        return chase(pose, ball, team);
    }

    private static float cover(Pose self, Pose ball, Team team) {
        float deepest = Field.HALF_WIDTH - TOUCHING;
        float x = Math.max(-deepest, Math.min(deepest, ball.x - team.attack() * COVER_DISTANCE));
        return Angles.of(x - self.x, ball.y / 3 - self.y);
    }

    private static float chase(Pose self, Pose ball, Team team) {
        float shot = shotAngle(ball, team);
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

    /** Whether a dash from here would send the ball at the goal. */
    static boolean hasShot(Pose self, Pose ball, Team team) {
        float toBall = Angles.of(ball.x - self.x, ball.y - self.y);
        return self.distanceTo(ball) < 2.5f * TOUCHING && Math.abs(Angles.wrap(toBall - shotAngle(ball, team))) < 0.3f;
    }

    private static float shotAngle(Pose ball, Team team) {
        return Angles.of(team.attack() * (Field.HALF_WIDTH + Field.GOAL_DEPTH / 2) - ball.x, -ball.y);
    }
}
