package dev.presage.benchmarks.replication;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** JMH's view of the server's work for one snapshot of the swarm of 1,000 that all move. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(1)
public class SnapshotTiming {
    static final int ENTITIES = 1000;
    static final int CROWD = 64;

    private static final int OLDEST_ACK_AGE = 4;

    @Param({"1", "" + CROWD})
    public int clients;

    private final MotionServer stage = new MotionServer(Swarm.allMoving(ENTITIES), MotionServer.UNLIMITED);

    @Setup(Level.Trial)
    public void join() {
        if (clients == 1) {
            stage.join(CodecRun.ACK_AGE);
        } else {
            for (int age = 1; age <= OLDEST_ACK_AGE; age++) {
                Viewer viewer = stage.join(age);
                for (int i = 1; i < clients / OLDEST_ACK_AGE; i++) {
                    stage.admit(viewer);
                }
            }
        }
        stage.advance();
        stage.replicate();
    }

    /** The clients' decoding and the world's motion are not the server's replication work. */
    @Setup(Level.Invocation)
    public void moveOn() {
        stage.deliver();
        stage.advance();
    }

    @Benchmark
    public void replicate() {
        stage.replicate();
    }
}
