package dev.presage.benchmarks.replication;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Byte counts repeat exactly, so these hold the codec to its targets. */
class SwarmTest {
    @ParameterizedTest
    @CsvSource({"true, 6542775, 250", "false, 7309441, 45"})
    void theSmallSwarmsDecodeToTheirChecksumsWithinTheirBytes(boolean allMoving, long checksum, int bytes) {
        CodecRun run = CodecRun.of(allMoving ? Swarm.allMoving(100) : Swarm.tenthMoving(100), CodecRun.ACK_AGE, 0);

        assertThat(run.checksum()).isEqualTo(checksum);
        assertThat(run.bytesPerSnapshot()).isBetween(10.0, (double) bytes);
    }
}
