package dev.presage.benchmarks.contact;

import dev.presage.demo.kickoff.Athlete;
import dev.presage.demo.kickoff.Ball;
import dev.presage.demo.kickoff.KickoffControls;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.pose.Pose;
import dev.presage.pose.VisualPose;
import dev.presage.transport.Link;
import java.time.Duration;
import java.util.SplittableRandom;

/** A lone player runs into the resting ball. */
final class FirstTouch {
    private static final float MOVED_UNITS = 0.05f;
    private static final Duration LIMIT = Duration.ofSeconds(5);

    private FirstTouch() {}

    /** From the first frame that draws the player touching the ball to the first that draws it moved, or else 0. */
    static double millisToBallMoving(Link link, boolean predicting, long seed) {
        try (FakeMatch match = Practice.start(link, seed, 0)) {
            FakeClient client = Practice.join(match, predicting);
            match.run(Duration.ofSeconds(3));
            // So that the touch comes at any moment of a tick.
            client.serverPose().x -= new SplittableRandom(seed).nextFloat(50);
            match.run(Duration.ofSeconds(1));
            Pose ball =
                    client.get(Practice.entitiesWith(client.world(), Ball.class).get(0), VisualPose.class);
            Pose resting = new Pose().set(ball);
            client.input(KickoffControls.class).moveX = 1;
            match.runUntil(() -> client.visual().distanceTo(resting) <= Athlete.RADIUS + Ball.RADIUS, LIMIT);
            Duration touched = match.elapsed();
            match.runUntil(() -> ball.distanceTo(resting) > MOVED_UNITS, LIMIT);
            return match.elapsed().minus(touched).toNanos() / 1e6;
        }
    }
}
