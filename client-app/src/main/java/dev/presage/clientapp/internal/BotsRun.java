package dev.presage.clientapp.internal;

import dev.presage.client.ClientPlugin;
import dev.presage.client.ConnectionState;
import dev.presage.clientapp.internal.input.DefaultBot;
import dev.presage.clientapp.internal.session.BotPool;
import dev.presage.clientapp.internal.session.Client;
import dev.presage.clientapp.internal.session.FrameClock;
import dev.presage.serverapp.internal.cli.Shutdown;
import dev.presage.serverapp.internal.cli.UsageException;
import dev.presage.transport.TransportException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;

/** A load test: many light bots, on the calling thread. */
final class BotsRun {
    private static final double FRAMES_PER_SECOND = 30;

    /** A light bot reads no remote entity's past. */
    private static final Duration HISTORY = Duration.ofMillis(100);

    private final ClientFlags flags;
    private final int count;
    private final Shutdown shutdown;
    private final ClientReport report;

    /** So that several processes that load one server open rooms of their own. */
    private final String randomCode =
            "BOTS-" + HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextInt());

    BotsRun(ClientFlags flags, int count, Shutdown shutdown, ClientReport report) {
        this.flags = flags;
        this.count = count;
        this.shutdown = shutdown;
        this.report = report;
    }

    void play(MatchFinder finder) {
        PoliteCompiler.apply();
        try (Match match = finder.find(Frontend.HEADLESS)) {
            if (match != null) {
                play(match);
            }
        }
    }

    private void play(Match match) {
        try (BotPool swarm = new BotPool(count, index -> startBot(match, index))) {
            double seconds = runFrames(match, swarm);
            report.countBots(swarm);
            System.out.println(report.summary(match, seconds));
            List<Client> failed = swarm.bots().stream()
                    .filter(bot -> bot.net().state() == ConnectionState.FAILED)
                    .toList();
            if (!failed.isEmpty()) {
                throw new TransportException(failed.size() + " of " + count + " bots failed. "
                        + failed.get(0).net().status());
            }
            long lost = swarm.bots().stream().filter(Client::hasLostServer).count();
            if (lost > 0) {
                throw new TransportException(
                        lost + " of " + count + " bots were out of the match at the end. " + Client.LOST_SERVER);
            }
        }
    }

    /** Returns the seconds since the last bot joined. */
    private double runFrames(Match match, BotPool swarm) {
        FrameClock clock = new FrameClock(Objects.requireNonNullElse(flags.fps, FRAMES_PER_SECOND));
        boolean settled = false;
        double settledAt = 0;
        while (!shutdown.isRequested()
                && swarm.ended() < count
                && !(settled && flags.isOver(clock.seconds() - settledAt))) {
            clock.awaitFrame();
            match.update();
            swarm.frame();
            if (!settled && swarm.isSettled()) {
                settled = true;
                settledAt = clock.seconds();
                System.out.printf(Locale.ROOT, "%d of %d bots joined in %.1f s.%n", swarm.joined(), count, settledAt);
            }
        }
        return clock.seconds() - settledAt;
    }

    private Client startBot(Match match, int index) {
        String name = Objects.requireNonNullElse(flags.name, "Bot") + " " + (index + 1);
        ClientPlugin plugin =
                match.destination().plugin(match.game(), name).history(HISTORY).ignoreRemoteEntities();
        if (flags.rooms != null) {
            String stem = Objects.requireNonNullElse(flags.room, randomCode).strip();
            String code = flags.rooms == 1 ? stem : stem + "-" + (1 + index % flags.rooms);
            UsageException.blame("--room", () -> plugin.room(code));
        }
        Client bot = new Client(plugin, DefaultBot.orGamesOwn(match.game(), flags.match.seed + index), true);
        bot.prediction().setPredicting(!flags.noPrediction);
        bot.net().setDiagnostics(flags.diagnostics);
        report.add(bot);
        return bot;
    }
}
