package dev.presage.clientapp.internal.demo;

import dev.presage.clientapp.view.Canvas;
import dev.presage.demo.kickoff.Ball;
import dev.presage.pose.Pose;

/** Kickoff's ball, whose patches roll with the way that it is drawn to move. */
final class BallPainter {
    private static final float TRAIL_SECONDS = 0.09f;

    /** The corners of an icosahedron, as x, y and z on the unit sphere. */
    private final double[][] patches = new double[12][3];

    private final Pose last = new Pose();
    private float trailX;
    private float trailY;

    BallPainter() {
        double golden = (1 + Math.sqrt(5)) / 2;
        double length = Math.hypot(1, golden);
        for (int i = 0; i < patches.length; i++) {
            patches[i][i / 4] = (i % 2 == 0 ? 1 : -1) / length;
            patches[i][(i / 4 + 1) % 3] = (i % 4 < 2 ? golden : -golden) / length;
        }
    }

    void paint(Canvas canvas, Pose pose, float deltaSeconds) {
        boolean jumped = pose.isTeleportedFrom(last);
        float dx = jumped ? 0 : pose.x - last.x;
        float dy = jumped ? 0 : pose.y - last.y;
        last.set(pose);
        roll(dx, dy);
        float kept = jumped ? 0 : (float) Math.exp(-deltaSeconds / TRAIL_SECONDS);
        trailX = (trailX + dx) * kept;
        trailY = (trailY + dy) * kept;

        float radius = Ball.RADIUS;
        for (int i = 1; i <= 3; i++) {
            canvas.color(0xffffff, 0.09f)
                    .line(pose.x, pose.y, pose.x - trailX * i / 2, pose.y - trailY * i / 2, radius * (2.2f - 0.4f * i));
        }
        canvas.color(0x000000, 0.3f).circle(pose.x + 3, pose.y - 4, radius);
        canvas.color(0xcdd5e2, 1).circle(pose.x, pose.y, radius);
        canvas.color(0xffffff, 1).circle(pose.x - 1.2f, pose.y + 1.2f, radius - 2);
        canvas.color(0x1c2333, 1);
        for (double[] patch : patches) {
            if (patch[2] > 0.1) {
                float size = 0.62f * radius;
                canvas.rectangle(
                        pose.x + 0.93f * radius * (float) patch[0],
                        pose.y + 0.93f * radius * (float) patch[1],
                        size * (float) patch[2],
                        size,
                        (float) Math.atan2(patch[1], patch[0]),
                        size * (float) patch[2] / 2);
            }
        }
    }

    private void roll(float dx, float dy) {
        double distance = Math.hypot(dx, dy);
        if (distance == 0) {
            return;
        }
        double cos = Math.cos(distance / Ball.RADIUS);
        double sin = Math.sin(distance / Ball.RADIUS);
        for (double[] patch : patches) {
            double ahead = (patch[0] * dx + patch[1] * dy) / distance;
            double advance = ahead * cos + patch[2] * sin - ahead;
            patch[2] = patch[2] * cos - ahead * sin;
            patch[0] += advance * dx / distance;
            patch[1] += advance * dy / distance;
        }
    }
}
