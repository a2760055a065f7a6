package dev.presage.clientapp.internal;

import dev.presage.client.ClientStats;
import dev.presage.clientapp.internal.session.BotPool;
import dev.presage.clientapp.internal.session.Client;
import dev.presage.prediction.Cause;
import dev.presage.prediction.FieldDifference;
import dev.presage.prediction.PredictedWorld;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;

/** The figures of a run. Over several clients, counts are summed and everything else is a mean. */
final class ClientReport {
    private final List<ClientStats> clients = new ArrayList<>();
    private final Map<String, Long> differedFields = new TreeMap<>();
    private final Map<String, Number> botCounts = new LinkedHashMap<>();

    void add(Client client) {
        clients.add(client.net().stats());
        client.world().getSystem(PredictedWorld.class).onCorrection(correction -> {
            for (FieldDifference difference : correction.differences()) {
                differedFields.merge(difference.field(), 1L, Long::sum);
            }
        });
    }

    void countBots(BotPool swarm) {
        botCounts.put("bots", swarm.bots().size());
        botCounts.put("botsJoined", swarm.joined());
        botCounts.put("botsEnded", swarm.ended());
    }

    Map<String, Number> figures() {
        Map<String, Number> figures = new LinkedHashMap<>();
        figures.put("frames", sum(ClientStats::frames));
        figures.put("snapshots", sum(ClientStats::snapshots));
        figures.put("corrections", sum(ClientStats::corrections));
        figures.put("snaps", sum(ClientStats::snaps));
        figures.put("lateInputs", sum(ClientStats::lateInputs));
        figures.put("rttMs", mean(ClientStats::rttMillis));
        figures.put("interpolationDelayMs", mean(ClientStats::interpolationDelayMillis));
        figures.put("reconnects", sum(ClientStats::reconnects));
        figures.put("droppedPresses", sum(ClientStats::droppedPresses));
        figures.put("rejectedPackets", sum(ClientStats::rejectedPackets));
        figures.put("inputMarginMs", mean(ClientStats::inputMarginMillis));
        figures.put("loss", mean(ClientStats::loss));
        figures.put("bytesSentPerSecond", mean(ClientStats::bytesSentPerSecond));
        figures.put("bytesReceivedPerSecond", mean(ClientStats::bytesReceivedPerSecond));
        figures.put("wireBytesSentPerSecond", mean(ClientStats::wireBytesSentPerSecond));
        figures.put("wireBytesReceivedPerSecond", mean(ClientStats::wireBytesReceivedPerSecond));
        figures.putAll(botCounts);
        for (Cause.Kind kind : Cause.Kind.values()) {
            figures.put("cause." + kind.name().toLowerCase(Locale.ROOT), sum(stats -> stats.corrections(kind)));
        }
        differedFields.forEach((field, count) -> figures.put("differed." + field, count));
        return figures;
    }

    String summary(Match match, double seconds) {
        return String.format(
                        Locale.ROOT,
                        "Played %s at %s for %.1f s: %d frames, %d snapshots, %d corrections, %d snaps and %d late inputs.%n"
                                + "At the end: round trip %.1f ms, interpolation delay %.1f ms, %.0f bytes a second down and %.0f up."
                                + "%nOn the wire that is %.0f and %.0f.",
                        match.game().name(),
                        match.destination().address(),
                        seconds,
                        sum(ClientStats::frames),
                        sum(ClientStats::snapshots),
                        sum(ClientStats::corrections),
                        sum(ClientStats::snaps),
                        sum(ClientStats::lateInputs),
                        mean(ClientStats::rttMillis),
                        mean(ClientStats::interpolationDelayMillis),
                        mean(ClientStats::bytesReceivedPerSecond),
                        mean(ClientStats::bytesSentPerSecond),
                        mean(ClientStats::wireBytesReceivedPerSecond),
                        mean(ClientStats::wireBytesSentPerSecond))
                + (sum(stats -> stats.corrections(Cause.Kind.NOT_DIAGNOSED)) > 0
                        ? System.lineSeparator() + "Add --diagnostics to see what causes the corrections."
                        : "");
    }

    private long sum(ToLongFunction<ClientStats> count) {
        return clients.stream().mapToLong(count).sum();
    }

    private double mean(ToDoubleFunction<ClientStats> figure) {
        return clients.stream().mapToDouble(figure).average().orElse(0);
    }
}
