package dev.presage.benchmarks.peer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.presage.benchmarks.rig.Memory;
import dev.presage.benchmarks.rig.Traffic;
import dev.presage.benchmarks.rig.Usage;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PeerJudgementTest {
    private static final Sightings FULL_PLAY = new Sightings(200, 60, 20, 240);
    private static final Traffic TRAFFIC = new Traffic(1, 1, 1, 1);

    private static String table(Sightings presageSaw) {
        Outcome presage = new Outcome(new Usage(10, 0, new Memory(80e6, 70e6, 0)), TRAFFIC, presageSaw);
        Outcome colyseus = new Outcome(new Usage(20, 0, new Memory(100e6, 0, 0)), TRAFFIC, FULL_PLAY);
        StringWriter text = new StringWriter();
        new PeerTable(new Layout(50, 4), presage, colyseus).print("Peers", new PrintWriter(text));
        return text.toString().replaceAll(" +", " ");
    }

    @Test
    void eachMeasureNamesTheCheaperAndSharedMemoryCounts() {
        assertThat(table(FULL_PLAY))
                .contains("| 10.0% | 20.0% | 0.50 | Presage |", "| 150 MB | 100 MB | 1.50 | Colyseus |");
    }

    @ParameterizedTest
    @CsvSource({"199, 60, 20, 240", "200, 40, 20, 240", "200, 60, 17, 240", "200, 60, 20, 200"})
    void aSideThatDidLessWorkDoesNotWin(int playing, double frames, double states, double speed) {
        assertThat(table(new Sightings(playing, frames, states, speed)))
                .contains("| 10.0% | 20.0% | 0.50 | not judged |", "did not play alike");
    }

    @Test
    void aBotPlaysOnlyIfItSeesAFullRoomMove() {
        String reports = """
                4 60.0 20.0 900.0
                12:00:00.000 INFO A line of the log
                3 60 20 600
                4 60 0 3.0E2
                4 20 20 0""";

        assertThat(Sightings.parse(reports, 4)).isEqualTo(new Sightings(1, 50, 15, 150));
    }

    @Test
    void anOldNodeIsNotUsed() {
        assertThat(NodeJs.usableVersion("v20.20.2")).isEmpty();
        assertThat(NodeJs.usableVersion("v22.1.0")).contains("22.1.0");
    }
}
