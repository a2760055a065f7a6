package dev.presage.benchmarks.contact;

import com.artemis.World;
import dev.presage.demo.kickoff.Athlete;
import dev.presage.demo.kickoff.Ball;
import dev.presage.demo.kickoff.KickoffControls;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.game.InputSystem;
import dev.presage.game.Simulation;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;
import dev.presage.pose.VisualPose;
import dev.presage.timeline.ClientTimeline;
import dev.presage.transport.Link;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Two bots chase the ball, and what one of them draws is compared with the server. Figures pool every run played. */
final class Chase {
    private static final Duration WARM_UP = Duration.ofSeconds(5);
    /** Long enough for the server to reach every tick that was drawn. */
    private static final Duration TAIL = Duration.ofSeconds(1);

    private static final double NEAR = 120;

    /** The ball, from the local player. */
    private record Offset(double x, double y) {
        static Offset of(Pose player, Pose ball) {
            return new Offset(ball.x - player.x, ball.y - player.y);
        }
    }

    private record Frame(double tick, Offset drawn) {}

    private final Link link;
    private final boolean predicting;
    private final boolean dashing;
    private final List<Double> errors = new ArrayList<>();
    private long frames;
    private long overlappingFrames;
    private long keyChanges;

    Chase(Link link, boolean predicting, boolean dashing) {
        this.link = link;
        this.predicting = predicting;
        this.dashing = dashing;
    }

    Chase play(long seed, Duration length) {
        try (FakeMatch match = Practice.start(link, seed, 0)) {
            Hand hand = new Hand();
            FakeClient local = Practice.join(match, predicting, Practice.bot(2 * seed), hand);
            FakeClient other = Practice.join(match, predicting, Practice.bot(2 * seed + 1), new Hand());
            match.run(WARM_UP);
            long changesBefore = hand.changes;
            Watch watch = new Watch(match, local, other);
            watch.run(length, true);
            keyChanges += hand.changes - changesBefore;
            watch.run(TAIL, false);
            watch.drawn.forEach(frame -> compare(frame, watch.onServer));
        }
        return this;
    }

    double overlappingPercent() {
        return 100.0 * overlappingFrames / frames;
    }

    double ballError(double percentile) {
        errors.sort(null);
        return errors.get((int) Math.ceil(percentile / 100 * errors.size()) - 1);
    }

    /** The share of frames in which the ball was near enough for its error to count. */
    double nearPercent() {
        return 100.0 * errors.size() / frames;
    }

    double keyChangesPerSecond() {
        return (double) keyChanges * Practice.FRAME_RATE / frames;
    }

    private void compare(Frame frame, Map<Long, Offset> onServer) {
        long tick = (long) Math.floor(frame.tick);
        Offset from = onServer.get(tick);
        Offset to = onServer.get(tick + 1);
        if (from == null || to == null) {
            throw new IllegalStateException("The server was not seen at tick " + tick + ".");
        }
        double x = from.x + (to.x - from.x) * (frame.tick - tick);
        double y = from.y + (to.y - from.y) * (frame.tick - tick);
        if (Math.hypot(x, y) <= NEAR) {
            errors.add(Math.hypot(frame.drawn.x - x, frame.drawn.y - y));
        }
    }

    /** Whether the local player is inside something by more than a quarter of that one's radius. */
    static boolean overlaps(Pose local, Pose other, float otherRadius) {
        return Athlete.RADIUS + otherRadius - local.distanceTo(other) > otherRadius / 4;
    }

    /** Follows the bot: counts its changes of keys, and keeps it from dashing unless the scene allows that. */
    private final class Hand extends InputSystem<KickoffControls> {
        private long changes;
        private float moveX;
        private float moveY;

        Hand() {
            super(KickoffControls.class);
        }

        @Override
        protected void sample(KickoffControls input) {
            input.dash &= dashing;
            changes += input.moveX != moveX || input.moveY != moveY ? 1 : 0;
            moveX = input.moveX;
            moveY = input.moveY;
        }
    }

    /** Looks after every frame of every world. */
    private final class Watch {
        private final Map<Long, Offset> onServer = new HashMap<>();
        private final List<Frame> drawn = new ArrayList<>();
        private final FakeMatch match;
        private final FakeClient local;
        private final int player;
        private final int opponent;
        private final int ball;
        private long lastFrame;

        Watch(FakeMatch match, FakeClient local, FakeClient other) {
            this.match = match;
            this.local = local;
            player = local.player().entity();
            opponent = other.player().entity();
            ball = Practice.entitiesWith(match.server(), Ball.class).get(0);
            lastFrame = local.net().stats().frames();
        }

        void run(Duration length, boolean counting) {
            Duration end = match.elapsed().plus(length);
            var poses = match.server().getMapper(PredictedPose.class);
            match.runUntil(
                    () -> {
                        onServer.computeIfAbsent(match.tick(), tick -> Offset.of(poses.get(player), poses.get(ball)));
                        if (counting && local.net().stats().frames() != lastFrame) {
                            lastFrame = local.net().stats().frames();
                            noteFrame();
                        }
                        return match.elapsed().compareTo(end) >= 0;
                    },
                    length.multipliedBy(2));
        }

        private void noteFrame() {
            World world = local.world();
            Pose self = local.visual();
            Pose drawnBall = local.get(local.copyOf(ball), VisualPose.class);
            Pose drawnOpponent = local.get(local.copyOf(opponent), VisualPose.class);
            frames++;
            if (overlaps(self, drawnBall, Ball.RADIUS) || overlaps(self, drawnOpponent, Athlete.RADIUS)) {
                overlappingFrames++;
            }
            double share = world.getSystem(ClientTimeline.class).tickShare();
            drawn.add(new Frame(world.getSystem(Simulation.class).tick() - 1 + share, Offset.of(self, drawnBall)));
        }
    }
}
