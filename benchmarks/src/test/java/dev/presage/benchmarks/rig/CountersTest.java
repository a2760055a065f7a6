package dev.presage.benchmarks.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class CountersTest {
    private static final String INTERFACES = """
            Inter-|   Receive                                                |  Transmit
             face |bytes    packets errs drop fifo frame compressed multicast|bytes    packets errs drop fifo colls carrier compressed
                lo:    9000      90    0    0    0     0          0         0     9000      90    0    0    0     0       0          0
             cable:123456140      10    0    0    0     0          0         0     2280      20    0    0    0     0       0          0
            """;

    private static final String METRICS = """
            # HELP presage_ticks_total Ticks run
            presage_clients_peak 9.0
            presage_clients 8.0
            presage_late_ticks_total 30.0
            presage_received_bytes_total 500.0
            presage_sent_bytes_total 1.25E7
            presage_skipped_ticks_total 20.0
            presage_ticks_total 1080.0
            """;

    @Test
    void trafficIsCountedFromTheIpHeaderUpAndFromTheServersSide() throws IOException {
        assertThat(Traffic.parse(INTERFACES, "cable")).isEqualTo(new Traffic(20, 2000, 10, 123_456_000));
    }

    @Test
    void aRateIsTheDifferenceOfTwoCounts() {
        assertThat(new Traffic(30, 3000, 70, 700)
                        .since(new Traffic(10, 1000, 10, 100))
                        .per(20))
                .isEqualTo(new Traffic(1, 100, 3, 30));
    }

    @Test
    void aSkippedTickCountsAsLate() throws IOException {
        Metrics stretch = Metrics.parse(METRICS).since(new Metrics(100, 10, 0, 500_000, 100, 3));

        assertThat(stretch).isEqualTo(new Metrics(980, 20, 20, 12_000_000, 400, 8));
        assertThat(stretch.latePercent()).isEqualTo(4);
    }

    @Test
    void aMissingCounterIsNamed() {
        assertThatThrownBy(() -> Metrics.parse("presage_ticks_total 1"))
                .hasMessageContaining("presage_late_ticks_total");
        assertThatThrownBy(() -> Traffic.parse(INTERFACES, "eth0")).hasMessageContaining("eth0");
    }

    @Test
    void privateMemoryLeavesOutSharedPages() {
        assertThat(Memory.privateBytes("VmRSS:\t 700 kB\nRssAnon:\t 100 kB\nRssFile:\t 200 kB\nRssShmem:\t 400 kB\n"))
                .isEqualTo(300 * 1024);
    }
}
