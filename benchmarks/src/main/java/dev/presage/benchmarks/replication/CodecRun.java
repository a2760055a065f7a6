package dev.presage.benchmarks.replication;

import dev.presage.benchmarks.report.Meter;
import dev.presage.pose.PredictedPose;
import java.util.Locale;

/**
 * What it costs to replicate a motion to one client that sees everything.
 *
 * @param wireBytesPerSnapshot with Aeron's header and padding, and UDP's and IPv4's headers
 * @param microsPerSnapshot the warm median of capturing, reading acknowledgements and encoding
 * @param allocatedBytesPerSnapshot the warm mean of the same
 * @param checksum the sum of the last snapshot's positions and angles, in steps, as decoded
 */
public record CodecRun(
        double bytesPerSnapshot,
        double wireBytesPerSnapshot,
        double microsPerSnapshot,
        double allocatedBytesPerSnapshot,
        long checksum) {
    static final int ACK_AGE = 2;

    private static final long WARM_UP_NANOS = 1_500_000_000;
    private static final int TIMED_SNAPSHOTS = 600;

    /** @throws IllegalStateException if any decoded value is wrong */
    public static CodecRun of(Motion motion) {
        return of(motion, ACK_AGE, WARM_UP_NANOS);
    }

    static CodecRun of(Motion motion, int ackAge, long warmUpNanos) {
        MotionServer stage = new MotionServer(motion, MotionServer.UNLIMITED);
        Viewer viewer = stage.join(ackAge);
        long checksum = 0;
        for (int snapshot = 0; snapshot < motion.snapshots.size(); snapshot++) {
            if (snapshot == Motion.UNCOUNTED_SNAPSHOTS) {
                viewer.payloadBytes = 0;
                viewer.wireBytes = 0;
            }
            stage.step();
            checksum = check(stage, viewer, snapshot);
        }
        double counted = motion.snapshots.size() - Motion.UNCOUNTED_SNAPSHOTS;
        double bytes = viewer.payloadBytes / counted;
        double wireBytes = viewer.wireBytes / counted;
        for (long start = System.nanoTime(); System.nanoTime() - start < warmUpNanos; ) {
            stage.step();
        }
        long[] nanos = new long[Math.max(TIMED_SNAPSHOTS, motion.snapshots.size())];
        long allocated = 0;
        for (int i = 0; i < nanos.length; i++) {
            stage.advance();
            allocated -= Meter.allocatedBytes();
            long start = System.nanoTime();
            stage.replicate();
            nanos[i] = System.nanoTime() - start;
            allocated += Meter.allocatedBytes();
            stage.deliver();
        }
        return new CodecRun(bytes, wireBytes, Meter.median(nanos) / 1e3, (double) allocated / nanos.length, checksum);
    }

    public String toJson() {
        return String.format(
                Locale.ROOT,
                "{\"bytesPerSnapshot\": %.2f, \"microsPerSnapshot\": %.2f, \"allocatedBytesPerSnapshot\": %.2f, \"checksum\": %d}",
                bytesPerSnapshot,
                microsPerSnapshot,
                allocatedBytesPerSnapshot,
                checksum);
    }

    /** Compares all that the client holds with the motion, and returns the checksum of what it holds. */
    private static long check(MotionServer stage, Viewer viewer, int snapshot) {
        int[] rows = stage.rows();
        if (viewer.poses.size() != rows.length / Motion.FIELDS) {
            throw new IllegalStateException("The client holds " + viewer.poses.size() + " entities at snapshot "
                    + snapshot + ", not " + rows.length / Motion.FIELDS + ".");
        }
        long checksum = 0;
        for (int at = 0; at < rows.length; at += Motion.FIELDS) {
            PredictedPose pose = viewer.poses.get(stage.networkId(rows[at + Motion.ENTITY]));
            if (pose == null
                    || pose.x * Motion.STEPS_PER_UNIT != rows[at + Motion.X]
                    || pose.y * Motion.STEPS_PER_UNIT != rows[at + Motion.Y]
                    || Motion.angleSteps(pose.angle) != rows[at + Motion.ANGLE]) {
                throw new IllegalStateException("The client decoded " + pose + " at snapshot " + snapshot
                        + ", which the motion does not hold.");
            }
            checksum += (long) (pose.x * Motion.STEPS_PER_UNIT)
                    + (long) (pose.y * Motion.STEPS_PER_UNIT)
                    + Motion.angleSteps(pose.angle);
        }
        return checksum;
    }
}
