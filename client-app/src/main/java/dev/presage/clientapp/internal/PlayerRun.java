package dev.presage.clientapp.internal;

import dev.presage.client.ConnectionState;
import dev.presage.clientapp.internal.input.DefaultBot;
import dev.presage.clientapp.internal.session.Client;
import dev.presage.clientapp.internal.session.FrameClock;
import dev.presage.game.InputSystem;
import dev.presage.serverapp.internal.cli.Shutdown;
import dev.presage.serverapp.internal.output.TraceWriter;
import dev.presage.transport.TransportException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One player's match, frame by frame. */
final class PlayerRun {
    private final ClientFlags flags;
    private final Frontend frontend;
    private final Shutdown shutdown;
    private final ClientReport report;

    PlayerRun(ClientFlags flags, Frontend frontend, Shutdown shutdown, ClientReport report) {
        this.flags = flags;
        this.frontend = frontend;
        this.shutdown = shutdown;
        this.report = report;
    }

    void play(Match match, ClassLoader gameLoader, @Nullable TraceWriter trace, @Nullable ScreenshotFile screenshot) {
        InputSystem<?> keys = frontend.prepare(match.game(), gameLoader);
        InputSystem<?> input = flags.bot ? DefaultBot.orGamesOwn(match.game(), flags.match.seed) : keys;
        String name = Objects.requireNonNullElse(flags.name, flags.bot ? "Bot" : "Player");
        try (Client client = new Client(match.destination().plugin(match.game(), name), input, false)) {
            report.add(client);
            client.net().setDiagnostics(flags.diagnostics);
            client.prediction().setPredicting(!flags.noPrediction);
            frontend.attach(client);
            double seconds = runFrames(match, client, trace == null ? null : new FrameTrace(trace, client.world()));
            if (screenshot != null) {
                screenshot.write(frontend.screenshot());
            }
            if (client.net().state() == ConnectionState.FAILED) {
                throw new TransportException(client.net().status());
            }
            System.out.println(report.summary(match, seconds));
            if (client.hasLostServer() && flags.isOver(seconds)) {
                throw new TransportException(Client.LOST_SERVER);
            }
        }
    }

    /** Returns the seconds since joining. */
    private double runFrames(Match match, Client client, @Nullable FrameTrace trace) {
        FrameClock clock = new FrameClock(flags.fps != null ? flags.fps : frontend.framesPerSecond());
        double joinedAt = 0;
        while (!shutdown.isRequested() && !client.hasEnded()) {
            float delta = clock.awaitFrame();
            if (!frontend.beforeFrame(delta)) {
                break;
            }
            joinedAt = client.hasJoined() ? joinedAt : clock.seconds();
            match.checkAlive();
            client.frame(delta);
            if (trace != null) {
                trace.write(clock.nanoTime(), client.drawnCharacter());
            }
            frontend.afterFrame();
            if (client.hasJoined() && flags.isOver(clock.seconds() - joinedAt)) {
                break;
            }
        }
        return clock.seconds() - joinedAt;
    }
}
