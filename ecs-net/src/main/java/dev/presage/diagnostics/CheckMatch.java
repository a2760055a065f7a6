package dev.presage.diagnostics;

import com.artemis.BaseSystem;
import dev.presage.client.ConnectionState;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.game.GameRuleException;
import dev.presage.game.InputSystem;
import dev.presage.game.MatchSettings;
import dev.presage.game.internal.GameDefinition;
import dev.presage.game.internal.Ticks;
import dev.presage.prediction.PredictedWorld;
import dev.presage.transport.Link;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One match of a check, played until its first finding. The same script gives the same match. */
final class CheckMatch {
    private static final Link LINK = Link.NONE.withDelay(Duration.ofMillis(25));
    private static final Duration JOIN_LIMIT = Duration.ofSeconds(30);

    /** Play goes on for this long after the last input, so that its ticks are run and replayed everywhere. */
    private static final Duration TAIL = Duration.ofMillis(250);

    /** Real time that passes between two runs of a tick. The coarsest common clocks move every 16 ms. */
    private static final Duration PAUSE = Duration.ofMillis(17);

    private static final int PAUSES_PER_MATCH = 3;

    /** Fewer frames than ticks would skip baselines, and with them rollbacks. */
    private static final double LEAST_FRAMES_PER_TICK = 1.05;

    private static final double MOST_FRAMES_PER_TICK = 2.5;

    private record CheckedPlayer(FakeClient client, ScriptedInputs scripted) {}

    private final CheckSetup setup;
    private final InputScript script;
    private final int ticks;
    private final List<Supplier<InputSystem<?>>> bots;
    private final MatchSettings settings;
    private final RunComparison comparison;
    private final SplittableRandom frameLengths;
    private final List<CheckedPlayer> players = new ArrayList<>();
    private final List<Probe> serverProbes = new ArrayList<>();
    private final List<Probe> clientProbes = new ArrayList<>();
    private final Map<String, Integer> excused = new HashMap<>();
    private boolean scrambling = true;
    private boolean unevenFrames = true;
    private int suspectStage = -1;
    private Finding.@Nullable Divergence isolated;
    private Isolation.Scope scope = Isolation.Scope.OTHER_PLAYERS;
    private @Nullable Finding finding;
    private long judgedTick;

    private CheckMatch(CheckSetup setup, InputScript script, int ticks, List<Supplier<InputSystem<?>>> bots) {
        this.setup = setup;
        this.script = script;
        this.ticks = ticks;
        this.bots = bots;
        settings = setup.settings()
                .withSnapshotRate(setup.settings().tickRate())
                .withSeed(setup.settings().seed() + script.seed());
        comparison = new RunComparison(setup.serverGame().schema());
        frameLengths = new SplittableRandom(script.seed());
    }

    static CheckMatch played(CheckSetup setup, long seed, int ticks, List<Supplier<InputSystem<?>>> bots) {
        return new CheckMatch(setup, new InputScript(seed, Collections.nCopies(bots.size(), List.of())), ticks, bots);
    }

    static CheckMatch scripted(CheckSetup setup, InputScript script) {
        return new CheckMatch(setup, script, script.ticks(), List.of());
    }

    CheckMatch withPlainIds() {
        scrambling = false;
        return this;
    }

    CheckMatch withOneFramePerTick() {
        unevenFrames = false;
        return this;
    }

    CheckMatch suspecting(int stage) {
        suspectStage = stage;
        return this;
    }

    /** Plays up to a finding's tick, runs that one in isolation, and says whether the runs still part. */
    boolean partsInIsolation(Finding.Divergence divergence, Isolation.Scope without) {
        isolated = divergence;
        scope = without;
        return divergence.isLike(run().finding());
    }

    Outcome run() {
        try (FakeMatch match = FakeMatch.of(setup.serverGame())
                .seed(script.seed())
                .link(LINK)
                .settings(settings)
                .start()) {
            try {
                player(match);
                play(match);
            } catch (AssertionError failure) {
                if (failure.getCause() instanceof GameRuleException thrown) {
                    finding = new Finding.Crash(match.tick(), thrown);
                } else if (failure.getCause() instanceof Isolation.Over) {
                    // The tick came while players were joining, as when they spawn touching.
                    concludeExperiment(match);
                } else {
                    throw failure;
                }
            }
        }
        return new Outcome(finding, playedSoFar(), comparison.serverComparisons, comparison.replayComparisons);
    }

    private void player(FakeMatch match) {
        GameDefinition game = setup.clientGame();
        for (int place = 0; place < script.players().size(); place++) {
            InputSystem<?> bot = bots.isEmpty() ? null : bots.get(place).get();
            ScriptedInputs scripted =
                    new ScriptedInputs(game.input(), bot, script.players().get(place), ticks);
            BaseSystem[] systems = Stream.concat(
                            setup.frameSystems().stream().map(Supplier::get),
                            Stream.of(bot, scripted).filter(Objects::nonNull))
                    .toArray(BaseSystem[]::new);
            FakeClient client =
                    match.connect("player " + (place + 1), game, plugin -> plugin.diagnostics(false), systems);
            client.setFrameRate(settings.tickRate());
            if (bot != null) {
                bot.setEnabled(false);
            }
            players.add(new CheckedPlayer(client, scripted));
            match.runUntil(
                    () -> client.net().playerId() != 0 || client.net().state() == ConnectionState.FAILED, JOIN_LIMIT);
            if (client.net().playerId() == 0) {
                throw new AssertionError(
                        "A client could not join. " + client.net().status());
            }
            if (scrambling) {
                IdScrambler.scramble(client.world(), script.seed());
            }
            watch(match, client, place);
        }
    }

    private void watch(FakeMatch match, FakeClient client, int place) {
        int playerId = client.net().playerId();
        serverProbes.add(new Probe(match.server(), playerId, suspectStage));
        clientProbes.add(new Probe(client.world(), playerId, suspectStage));
        if (isolated != null && isolated.place() == place) {
            Isolation.begin(match.server(), isolated, playerId, scope);
            Isolation.begin(client.world(), isolated, playerId, scope);
        }
    }

    private void play(FakeMatch match) {
        match.runUntil(
                () -> players.stream().allMatch(player -> player.client().net().state() == ConnectionState.CONNECTED),
                JOIN_LIMIT);
        // A round number, so that a script starts on the same tick with fewer players or other frames.
        long newestInput = players.stream()
                .mapToLong(player -> predicted(player).tick())
                .max()
                .orElseThrow();
        long firstTick = (newestInput / settings.tickRate() + 1) * settings.tickRate();
        players.forEach(player -> player.scripted().startAt(firstTick));
        long lastTick = isolated == null ? firstTick + ticks + Ticks.in(TAIL, settings) : isolated.tick();
        int pauses = bots.isEmpty() ? 1 : PAUSES_PER_MATCH;
        int paused = isolated == null ? 0 : pauses;
        while (finding == null && match.tick() < lastTick && step(match)) {
            if (paused < pauses && predicted(players.get(0)).tick() >= firstTick - 1 + ticks * (paused + 1L) / pauses) {
                paused++;
                pause();
            }
            long settledTick = Math.min(
                    match.tick(),
                    players.stream()
                            .filter(player -> player.client().net().state() == ConnectionState.CONNECTED)
                            .mapToLong(player -> predicted(player).baselineTick())
                            .min()
                            .orElse(Long.MAX_VALUE));
            while (finding == null && judgedTick < settledTick) {
                judge(++judgedTick);
            }
        }
        concludeExperiment(match);
    }

    private void concludeExperiment(FakeMatch match) {
        if (isolated != null) {
            match.stallServer(JOIN_LIMIT).run(TAIL);
            finding = compare(isolated.tick(), isolated.place(), divergence -> true);
        }
    }

    /** Runs the match for a tick, and returns false if an experiment has ended the server. */
    private boolean step(FakeMatch match) {
        for (CheckedPlayer player : players) {
            double framesPerTick =
                    unevenFrames ? frameLengths.nextDouble(LEAST_FRAMES_PER_TICK, MOST_FRAMES_PER_TICK) : 1;
            player.client().setFrameRate(framesPerTick * settings.tickRate());
        }
        try {
            match.run(Duration.ofSeconds(1).dividedBy(settings.tickRate()));
            return true;
        } catch (AssertionError failure) {
            if (failure.getCause() instanceof Isolation.Over) {
                return false;
            }
            throw failure;
        }
    }

    private void judge(long tick) {
        for (int place = 0; place < players.size() && finding == null; place++) {
            if (isolated == null) {
                finding = compare(tick, place, this::isTheGamesFault);
            } else {
                serverProbes.get(place).take(tick);
                clientProbes.get(place).take(tick);
            }
        }
    }

    private Finding.@Nullable Divergence compare(long tick, int place, Predicate<Finding.Divergence> counts) {
        List<TickRun> server = serverProbes.get(place).take(tick);
        List<TickRun> client = clientProbes.get(place).take(tick);
        Finding.Divergence replays = comparison.ofReplays(tick, place, client);
        Finding.Divergence sides = server.isEmpty() ? null : comparison.withServer(tick, place, server.get(0), client);
        if (sides == null || (replays != null && replays.stage() < sides.stage())) {
            return replays;
        }
        if (sides.isLike(replays)) {
            return new Finding.Divergence(
                    tick, place, sides.stage(), sides.expected(), sides.actual(), sides.differences(), true);
        }
        return counts.test(sides) ? sides : replays;
    }

    /**
     * Replays the match to see whether other players made the difference. That is slow, so once they are found to
     * change a field in a system, only the second such difference, the fourth, the eighth and so on are looked into.
     */
    private boolean isTheGamesFault(Finding.Divergence divergence) {
        if (players.size() == 1) {
            return true;
        }
        int seen = excused.merge(
                divergence.stage() + divergence.differences().get(0).field(), 1, Integer::sum);
        if (Integer.bitCount(seen) > 1) {
            return false;
        }
        CheckMatch again = bots.isEmpty() ? scripted(setup, script) : played(setup, script.seed(), ticks, bots);
        again.scrambling = scrambling;
        again.unevenFrames = unevenFrames;
        return again.partsInIsolation(divergence, Isolation.Scope.OTHER_PLAYERS);
    }

    private InputScript playedSoFar() {
        return new InputScript(
                script.seed(),
                IntStream.range(0, script.players().size())
                        .mapToObj(place ->
                                place < players.size() ? players.get(place).scripted().given : List.<Input>of())
                        .toList());
    }

    private static PredictedWorld predicted(CheckedPlayer player) {
        return player.client().world().getSystem(PredictedWorld.class);
    }

    private static void pause() {
        try {
            Thread.sleep(PAUSE.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("The check was interrupted.", e);
        }
    }

    /** How a match went, and the inputs that were played. */
    record Outcome(@Nullable Finding finding, InputScript script, long serverComparisons, long replayComparisons) {}
}
