package dev.presage.clientapp.internal;

import dev.presage.clientapp.internal.graphics.EventThread;
import dev.presage.clientapp.internal.graphics.WindowException;
import dev.presage.clientapp.internal.overlay.MatchList;
import dev.presage.lan.LanDiscovery;
import dev.presage.lan.LanMatch;
import dev.presage.serverapp.internal.cli.CommonOptions;
import dev.presage.serverapp.internal.cli.Launcher;
import dev.presage.serverapp.internal.cli.Shutdown;
import dev.presage.serverapp.internal.hosting.GameCatalog;
import dev.presage.serverapp.internal.output.ReportFile;
import dev.presage.serverapp.internal.output.TraceWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The client's entry point. It checks every flag and file first, and then starts one of the kinds of run. */
@Command(name = "presage-client", description = "Plays a Presage game. With no flags it hosts a match with a few bots.")
public final class ClientMain implements Callable<Integer> {
    private static final double DEMONSTRATION_SECONDS = 5;

    private final Shutdown shutdown;

    @Mixin
    private final ClientFlags flags = new ClientFlags();

    @Mixin
    private final CommonOptions common = new CommonOptions();

    ClientMain(Shutdown shutdown) {
        this.shutdown = shutdown;
    }

    public static void main(String[] args) {
        Launcher.launch(args, ClientMain::new);
    }

    @Override
    public Integer call() {
        flags.check();
        GameCatalog catalog = GameCatalog.load(flags.match.gameJar);
        if (flags.replay != null) {
            return replay(flags.replay, catalog);
        }
        MatchFinder finder = new MatchFinder(flags, catalog, shutdown);
        ReportFile reportFile = flags.report == null ? null : ReportFile.at(flags.report);
        ClientReport report = new ClientReport();
        try {
            if (flags.find && (flags.headless || !(hasDisplay() || flags.asksForWindow()))) {
                printMatches();
            } else if (flags.bots != null) {
                // One line for each bot would bury everything else.
                for (String logger : List.of("dev.presage.client", "dev.presage.prediction")) {
                    System.getProperties().putIfAbsent("org.slf4j.simpleLogger.log." + logger, "error");
                }
                new BotsRun(flags, flags.bots, shutdown, report).play(finder);
            } else {
                EventThread.serve(events -> playOne(events, finder, catalog, report));
            }
            return 0;
        } catch (WindowException e) {
            System.err.println(e.getMessage());
            return Launcher.FAILURE;
        } finally {
            if (reportFile != null) {
                reportFile.write(report.figures());
            }
        }
    }

    private int replay(Path file, GameCatalog catalog) {
        try {
            EventThread.serve(events -> new ReplayRun(flags, events, shutdown).play(file, catalog, hasDisplay()));
            return 0;
        } catch (WindowException e) {
            System.err.println(e.getMessage());
            return Launcher.FAILURE;
        }
    }

    private void playOne(EventThread events, MatchFinder finder, GameCatalog catalog, ClientReport report) {
        ScreenshotFile screenshot = flags.screenshot == null ? null : ScreenshotFile.at(flags.screenshot);
        try (TraceWriter trace = flags.trace == null ? null : TraceWriter.open(flags.trace);
                Frontend frontend = openFrontend(events)) {
            new PlayerRun(flags, frontend, shutdown, report, trace, screenshot).play(finder, catalog.classLoader());
        }
    }

    private static void printMatches() {
        List<LanMatch> matches = LanDiscovery.search(MatchFinder.SEARCH_LENGTH);
        matches.forEach(System.out::println);
        if (matches.isEmpty()) {
            System.out.println(MatchList.NOTHING_FOUND);
        }
    }

    private Frontend openFrontend(EventThread events) {
        if (flags.headless) {
            return Frontend.HEADLESS;
        }
        if (hasDisplay()) {
            return new WindowFrontend(flags, events);
        }
        if (flags.asksForWindow() || flags.connect != null) {
            throw new WindowException(
                    "There is no display to open an OpenGL window on. Set DISPLAY, or use --headless.", null);
        }
        flags.opponents = flags.opponentCount();
        flags.bot = true;
        flags.seconds = Objects.requireNonNullElse(flags.seconds, DEMONSTRATION_SECONDS);
        System.out.printf(
                Locale.ROOT, "There is no display, so a bot plays a headless match for %.1f s.%n", flags.seconds);
        return Frontend.HEADLESS;
    }

    private static boolean hasDisplay() {
        String system = System.getProperty("os.name");
        return system.startsWith("Windows")
                || system.startsWith("Mac")
                || Stream.of("DISPLAY", "WAYLAND_DISPLAY")
                        .anyMatch(
                                name -> !System.getenv().getOrDefault(name, "").isBlank());
    }
}
