package dev.presage.benchmarks.feel;

import dev.presage.benchmarks.feel.LineChart.Axis;
import dev.presage.benchmarks.feel.LineChart.Point;
import dev.presage.client.NetClient;
import dev.presage.transport.Link;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Draws the charts of remote motion that the docs show. */
public final class FeelCharts {
    private static final String OURS = "#0b6bcb";
    private static final String FIXED = "#e07b1a";
    private static final int SNAPSHOT_RATE = 20;
    private static final Effort EFFORT = Effort.virtual(20, Duration.ofSeconds(120));

    private FeelCharts() {}

    /** Returns the files written. Any of the same names are replaced. */
    public static List<Path> write(Path folder) throws IOException {
        Files.createDirectories(folder);
        return List.of(
                Files.writeString(folder.resolve("feel-speed.svg"), speed().toSvg()),
                Files.writeString(folder.resolve("feel-delay.svg"), delay().toSvg()),
                Files.writeString(folder.resolve("feel-dial.svg"), dial().toSvg()));
    }

    private static LineChart speed() {
        int seconds = 10;
        return compare(
                new LineChart(
                        "Drawn speed of a steady mover on the bad link",
                        new Axis("seconds", 0, seconds, 1),
                        new Axis("% of the true speed, cut off at 300", 0, 300, 50)),
                Link.BAD,
                (testbed, client) -> testbed.run(Duration.ofSeconds(seconds)),
                frame -> 100 * frame.speed(),
                1);
    }

    private static LineChart delay() {
        int seconds = 20;
        List<Link> links = List.of(Link.CLEAN, Link.TYPICAL, Link.BAD, Link.CLEAN);
        LineChart chart = new LineChart(
                "Delay as the link changes",
                new Axis("seconds", 0, seconds * links.size(), seconds),
                new Axis("ms behind the server", 0, 350, 50));
        for (int i = 0; i < links.size(); i++) {
            chart.note((i + 0.5) * seconds, 20, links.get(i).toString());
        }
        return compare(
                chart,
                links.get(0),
                (testbed, client) -> links.forEach(link -> {
                    client.setLink(link);
                    testbed.run(Duration.ofSeconds(seconds));
                }),
                RemoteScene.Frame::delayMillis,
                12);
    }

    private static LineChart dial() {
        RemoteScene square = RemoteScene.standard(SNAPSHOT_RATE, Link.TYPICAL).on(RemoteScene.SQUARE);
        List<Point> points = new ArrayList<>();
        for (double share : new double[] {0.1, 0.04, 0.02, 0.01, 0}) {
            points.add(tradeOff(
                    square.with(system -> system.setAdaptiveDelay(share)), share == 0 ? "0" : Double.toString(share)));
        }
        points.add(tradeOff(square, "default"));
        points.sort(Comparator.comparingDouble(Point::x));
        return new LineChart(
                        "Delay against accuracy at corners, on the typical link",
                        new Axis("ms behind the server", 100, 200, 20),
                        new Axis("greatest stray, units", 0, 20, 5))
                .line("setAdaptiveDelay(share)", OURS, points)
                .line("fixed 100 ms buffer", FIXED, List.of(tradeOff(square.with(RemoteScene.FIXED_BUFFER), "fixed")));
    }

    private static Point tradeOff(RemoteScene scene, String label) {
        RemoteFigures figures = RemoteFigures.measure(scene, EFFORT);
        return new Point(figures.delayMillis(), figures.stray(), label);
    }

    private static LineChart compare(
            LineChart chart,
            Link link,
            BiConsumer<Testbed, NetClient> script,
            ToDoubleFunction<RemoteScene.Frame> figure,
            int framesPerPoint) {
        Function<RemoteScene, List<Point>> trace = scene -> {
            List<RemoteScene.Frame> frames = scene.play(VirtualTestbed::new, 1, script);
            return IntStream.iterate(0, i -> i < frames.size(), i -> i + framesPerPoint)
                    .mapToObj(frames::get)
                    .map(frame -> new Point(frame.seconds() - frames.get(0).seconds(), figure.applyAsDouble(frame), ""))
                    .toList();
        };
        RemoteScene scene = RemoteScene.standard(SNAPSHOT_RATE, link);
        return chart.line("fixed 100 ms buffer", FIXED, trace.apply(scene.with(RemoteScene.FIXED_BUFFER)))
                .line("Presage", OURS, trace.apply(scene));
    }
}
