package dev.presage.benchmarks.load;

import static org.assertj.core.api.Assertions.assertThat;

import dev.presage.benchmarks.rig.Memory;
import dev.presage.benchmarks.rig.Metrics;
import dev.presage.benchmarks.rig.Schedule;
import dev.presage.benchmarks.rig.Traffic;
import dev.presage.benchmarks.rig.Usage;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CostArithmeticTest {
    private static final Memory MEMORY = new Memory(0, 0, 0);

    private static Cost cost(double serverPercent, double generatorPercent) {
        return new Cost(256, new Usage(serverPercent, generatorPercent, MEMORY), new Traffic(1, 1, 1, 1), 6, 1);
    }

    private static String table(Cost release) {
        StringWriter text = new StringWriter();
        Schedule schedule = new Schedule(Duration.ofSeconds(60), Duration.ofSeconds(30));
        new CostTable(256, schedule, cost(30, 45), release, cost(12, 10)).print(new PrintWriter(text));
        return text.toString().replaceAll(" +", " ");
    }

    @Test
    void todayIsJudgedAsARatioToTheRelease() {
        assertThat(table(cost(75, 60)))
                .contains(
                        "time, to 0.1.0's | 0.40 | 0.50 | met |",
                        "bare server's | 2.50 |",
                        "generator's, to 0.1.0's | 0.75 | 0.50 | MISSED |",
                        "first 60 s | 6.0% | 5.0% | MISSED |");
    }

    @Test
    void withoutTheReleaseNoRatioToItIsJudged() {
        assertThat(table(Cost.UNMEASURED))
                .contains("time, to 0.1.0's | not measured | 0.50 | not measured |", "bare server's | 2.50 |");
    }

    @ParameterizedTest
    @CsvSource({"512, 19, 100, true", "511, 0, 50, false", "512, 20, 50, false", "512, 0, 101, false"})
    void capacityNeedsEveryBotOnTimeWithinACore(int joined, int lateOfThousand, double percent, boolean carried) {
        Metrics ticks = new Metrics(1000, lateOfThousand, 0, 0, 0, joined);
        CrowdedMatch.Figures match = new CrowdedMatch.Figures(joined, ticks, ticks, new Usage(percent, 0, MEMORY));

        assertThat(CapacityBenchmark.isCarried(512, match)).isEqualTo(carried);
    }

    @Test
    void theBareLoadHasTheMeasuredSizeWithoutIpAndUdpHeaders() {
        BareLoad load = BareLoad.matching("127.0.0.1", 9, 256, 35.5, 35.5 * 128, 10);

        assertThat(BareLoad.parse(load.arguments().split(" ", -1)))
                .isEqualTo(new BareLoad("127.0.0.1", 9, 256, 35.5, 100, 10));
    }

    @Test
    void aPaceCarriesFractionsOverAndCatchesUp() {
        Pace pace = new Pace(1500, 0);

        assertThat(pace.takeDue(1_100_000)).isEqualTo(1);
        assertThat(pace.takeDue(2_100_000)).isEqualTo(2);
        assertThat(pace.takeDue(1_000_100_000)).isEqualTo(1497);
    }
}
