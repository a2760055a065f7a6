package dev.presage.clientapp.internal;

import dev.presage.client.ConnectionState;
import dev.presage.clientapp.internal.input.DefaultBot;
import dev.presage.clientapp.internal.session.Client;
import dev.presage.clientapp.internal.session.FrameClock;
import dev.presage.game.GameRuleException;
import dev.presage.game.InputSystem;
import dev.presage.lan.LanMatch;
import dev.presage.serverapp.internal.cli.Shutdown;
import dev.presage.serverapp.internal.output.TraceWriter;
import dev.presage.transport.TransportException;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One player's matches, frame by frame: the first, and each that they then choose from the local network. */
final class PlayerRun {
    private static final double NOTICE_FRAMES_PER_SECOND = 30;

    /** With --seconds or --bot, nobody may be there to close the window. */
    private static final double UNATTENDED_NOTICE_SECONDS = 10;

    /**
     * How a match ended.
     *
     * @param notice what the player has yet to read
     */
    private record Ending(@Nullable String notice, @Nullable RuntimeException failure) {
        static final Ending CHOSEN = new Ending(null, null);
    }

    private final ClientFlags flags;
    private final Frontend frontend;
    private final Shutdown shutdown;
    private final ClientReport report;
    private final @Nullable TraceWriter trace;
    private final @Nullable ScreenshotFile screenshot;

    PlayerRun(
            ClientFlags flags,
            Frontend frontend,
            Shutdown shutdown,
            ClientReport report,
            @Nullable TraceWriter trace,
            @Nullable ScreenshotFile screenshot) {
        this.flags = flags;
        this.frontend = frontend;
        this.shutdown = shutdown;
        this.report = report;
        this.trace = trace;
        this.screenshot = screenshot;
    }

    /** Throws the failure of the last match, if it had one. */
    void play(MatchFinder finder, ClassLoader gameLoader) {
        Ending ending = Ending.CHOSEN;
        if (flags.find) {
            frontend.openMatchList();
            showUntilDismissed(() -> frontend.showWaiting("No match has been chosen."));
        } else {
            ending = visit(finder, null, gameLoader);
        }
        for (LanMatch next = frontend.takeChoice(); next != null; next = frontend.takeChoice()) {
            ending = visit(finder, next, gameLoader);
        }
        if (ending.failure() != null) {
            throw ending.failure();
        }
    }

    /** @param choice null for the match that the flags name */
    private Ending visit(MatchFinder finder, @Nullable LanMatch choice, ClassLoader gameLoader) {
        Ending ending;
        try (Match match = choice == null ? finder.find(frontend) : finder.find(frontend, choice)) {
            ending = match == null ? Ending.CHOSEN : playIn(match, gameLoader);
        } catch (TransportException | GameRuleException e) {
            ending = new Ending(e.getMessage(), e);
        }
        String notice = ending.notice();
        if (notice != null) {
            showUntilDismissed(() -> frontend.showEnding(notice));
        }
        return ending;
    }

    private Ending playIn(Match match, ClassLoader gameLoader) {
        InputSystem<?> keys = frontend.prepare(match, gameLoader);
        InputSystem<?> input = flags.bot ? DefaultBot.orGamesOwn(match.game(), flags.match.seed) : keys;
        try (Client client = new Client(match.destination().plugin(match.game(), flags.playerName()), input, false)) {
            report.add(client);
            client.net().setDiagnostics(flags.diagnostics);
            client.prediction().setPredicting(!flags.noPrediction);
            frontend.attach(client);
            double seconds = runFrames(match, client, trace == null ? null : new FrameTrace(trace, client.world()));
            String status = client.net().status();
            if (client.net().state() == ConnectionState.FAILED) {
                return new Ending(status, new TransportException(status));
            }
            System.out.println(report.summary(match, seconds));
            if (client.hasEnded()) {
                return new Ending(status, null);
            }
            takeScreenshot();
            return client.hasLostServer() && flags.isOver(seconds)
                    ? new Ending(null, new TransportException(Client.LOST_SERVER))
                    : Ending.CHOSEN;
        }
    }

    private void showUntilDismissed(BooleanSupplier frame) {
        double limit = flags.seconds == null && !flags.bot
                ? Double.POSITIVE_INFINITY
                : Math.min(
                        UNATTENDED_NOTICE_SECONDS,
                        Objects.requireNonNullElse(flags.seconds, UNATTENDED_NOTICE_SECONDS));
        FrameClock clock = new FrameClock(NOTICE_FRAMES_PER_SECOND);
        while (frame.getAsBoolean() && !shutdown.isRequested() && clock.seconds() < limit) {
            clock.awaitFrame();
        }
        takeScreenshot();
    }

    private void takeScreenshot() {
        if (screenshot != null) {
            screenshot.write(frontend.screenshot());
        }
    }

    /** Returns the seconds since joining. */
    private double runFrames(Match match, Client client, @Nullable FrameTrace rows) {
        FrameClock clock = new FrameClock(flags.fps != null ? flags.fps : frontend.framesPerSecond());
        double joinedAt = 0;
        while (!shutdown.isRequested() && !client.hasEnded()) {
            float delta = clock.awaitFrame();
            if (!frontend.beforeFrame(delta)) {
                break;
            }
            joinedAt = client.hasJoined() ? joinedAt : clock.seconds();
            match.update();
            client.frame(delta);
            if (rows != null) {
                rows.write(clock.nanoTime(), client.drawnCharacter());
            }
            frontend.afterFrame();
            if (client.hasJoined() && flags.isOver(clock.seconds() - joinedAt)) {
                break;
            }
        }
        return clock.seconds() - joinedAt;
    }
}
