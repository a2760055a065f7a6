package dev.presage.benchmarks.feel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.presage.pose.Pose;
import dev.presage.transport.Link;
import java.io.StringReader;
import java.time.Duration;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

/** Checks the instruments against cases whose answers are known, and the product against its steadier targets. */
class FeelMeasuresTest {
    private static final Effort BRIEF = Effort.virtual(3, Duration.ofSeconds(40));

    @Test
    void aTrackFindsItsOwnPoints() {
        Pose pose = new Pose();
        for (Track track : List.of(RemoteScene.CIRCLE, RemoteScene.SQUARE)) {
            for (int distance = 0; distance < 3000; distance += 7) {
                track.place(distance, pose);
                assertThat(track.stray(pose.x, pose.y)).isLessThan(0.001);
                assertThat(Math.IEEEremainder(track.distanceAlong(pose.x, pose.y) - distance, track.length()))
                        .isCloseTo(0, within(0.001));
            }
        }
        assertThat(RemoteScene.SQUARE.stray(158, 159)).isEqualTo(5);
        assertThat(RemoteScene.SQUARE.stray(150, 0)).isEqualTo(5);
    }

    @Test
    void theFixedBufferOnTheCleanLinkMeasuresAsGeometrySays() {
        RemoteFigures figures =
                RemoteFigures.measure(RemoteScene.standard(20, Link.CLEAN).with(RemoteScene.FIXED_BUFFER), BRIEF);

        assertThat(figures.delayMillis()).isCloseTo(50 + 100, within(0.5));
        assertThat(figures.stray()).as("a chord's sag").isCloseTo(15.0 * 15 / (8 * 200), within(0.02));
    }

    @Test
    void onTheBadLinkTheFixedBufferFreezesAndPresageDoesNot() {
        RemoteScene scene = RemoteScene.standard(20, Link.BAD);

        RemoteFigures ours = RemoteFigures.measure(scene, BRIEF);
        RemoteFigures fixed = RemoteFigures.measure(scene.with(RemoteScene.FIXED_BUFFER), BRIEF);

        assertThat(fixed.frozenPercent()).isGreaterThan(0.5);
        assertThat(ours.frozenPercent()).isZero();
        assertThat(ours.speedErrorPercent()).isLessThan(3);
    }

    @Test
    void aKeyShowsWithinATickAndAFrameOnlyWithPrediction() {
        assertThat(KeyToMotion.measure(Link.CLEAN, true, BRIEF).meanMillis()).isLessThan(1000.0 / 60 + 1000.0 / 144);
        assertThat(KeyToMotion.measure(Link.CLEAN, false, BRIEF).meanMillis()).isGreaterThan(100);
    }

    @Test
    void ownMotionShowsTheCorrectionsThatLongBurstsCause() {
        OwnMotion clean = OwnMotion.measure(Link.CLEAN, 60, BRIEF);
        OwnMotion bursty = OwnMotion.measure(Link.CLEAN.withBursts(0.005, Duration.ofMillis(300)), 60, BRIEF);

        assertThat(clean.exactPercent()).isEqualTo(100);
        assertThat(clean.lockSeconds()).isBetween(0.1, 1.0);
        assertThat(bursty.visiblePerMinute()).isPositive();
    }

    @Test
    void aMissedTargetIsMarked() {
        assertThat(Goal.beside(19.04, 1, 19)).isEqualTo("19.0 (19, MISSED)");
        assertThat(Goal.beside(0.1, 2, 0.2)).isEqualTo("0.10 (0.2)");
    }

    @Test
    void aChartIsWellFormedWhateverItsWords() throws Exception {
        LineChart.Axis axis = new LineChart.Axis("a & b", 0, 10, 5);
        String svg = new LineChart("1 < 2", axis, axis)
                .line("line", "red", List.of(new LineChart.Point(1, 2, "<")))
                .toSvg();

        Document parsed =
                DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new InputSource(new StringReader(svg)));

        assertThat(parsed.getElementsByTagName("title").item(0).getTextContent())
                .isEqualTo("1 < 2");
    }
}
