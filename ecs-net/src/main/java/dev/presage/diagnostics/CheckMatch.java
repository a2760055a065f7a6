package dev.presage.diagnostics;

import com.artemis.BaseSystem;
import com.artemis.World;
import dev.presage.client.ConnectionState;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.game.GameRuleException;
import dev.presage.game.InputSystem;
import dev.presage.game.MatchSettings;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.Service;
import dev.presage.game.internal.Ticks;
import dev.presage.prediction.Cause;
import dev.presage.prediction.PredictedWorld;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** One match of a check, played until its first finding. The same script gives the same match. */
final class CheckMatch {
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
    private final List<Supplier<Optional<Finding>>> watchers = new ArrayList<>();
    private final List<RepeatedCalls> repeatedCalls = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private List<EventBuses.Post> posts = List.of();
    private boolean hasFrameSystems;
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
        settings = setup.settings;
        comparison = new RunComparison(setup.serverGame.schema());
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

    /** Plays up to a finding's tick, and runs that one in isolation. */
    Isolation.Verdict isolate(Finding.Divergence divergence, Isolation.Scope without) {
        isolated = divergence;
        scope = without;
        try (FakeMatch match = setup.start(script.seed())) {
            // The tick may come at any time, even while players are still joining.
            Throwable end = endOf(() -> {
                join(match);
                play(match);
            });
            match.stallServer(CheckSetup.JOIN_LIMIT);
            Throwable clientsEnd = endOf(() -> match.run(TAIL));
            boolean systemFailed = Stream.of(end, clientsEnd)
                    .anyMatch(thrown -> thrown instanceof GameRuleException
                            && String.valueOf(thrown.getMessage())
                                    .startsWith(
                                            divergence.system().getName() + " failed at tick " + divergence.tick()));
            return systemFailed ? Isolation.Verdict.NEEDS_THEM : verdict(divergence);
        }
    }

    /** An experiment leaves entities in states that the game never does, so whatever it throws is no finding. */
    private static @Nullable Throwable endOf(Runnable experiment) {
        try {
            experiment.run();
            return null;
        } catch (AssertionError failure) {
            return failure.getCause();
        }
    }

    private Isolation.Verdict verdict(Finding.Divergence divergence) {
        if (divergence.place() >= serverProbes.size()) {
            return Isolation.Verdict.UNKNOWN;
        }
        List<TickRun> server = serverProbes.get(divergence.place()).take(divergence.tick());
        List<TickRun> client = clientProbes.get(divergence.place()).take(divergence.tick());
        if (client.isEmpty() && scope == Isolation.Scope.OTHER_PLAYERS) {
            // A client that is still joining may not get that far without the server, but nothing was taken from it.
            client = List.of(divergence.actual());
        }
        if (divergence.isLike(compare(divergence.tick(), divergence.place(), server, client, each -> true))) {
            return Isolation.Verdict.STILL_DIFFERS;
        }
        Predicate<TickRun> isWhole = run -> run.states.size() > divergence.stage() + 1;
        List<TickRun> whole = client.stream().filter(isWhole).toList();
        List<TickRun> references = divergence.expected().onServer ? server : whole;
        boolean compared = references.stream()
                .filter(isWhole)
                .anyMatch(one -> whole.stream().anyMatch(other -> one != other && comparison.beginAlike(one, other)));
        return compared ? Isolation.Verdict.NEEDS_THEM : Isolation.Verdict.UNKNOWN;
    }

    Outcome run() {
        try (FakeMatch match = setup.start(script.seed())) {
            try {
                join(match);
                play(match);
                World client = players.get(0).client().world();
                posts = EventBuses.find(match.server(), client);
                EventBuses.callsToAbsentSystems(match.server(), client).forEach(warnings::add);
                repeatedCalls.stream().flatMap(RepeatedCalls::warnings).forEach(warnings::add);
            } catch (AssertionError failure) {
                if (!(failure.getCause() instanceof GameRuleException thrown)) {
                    throw failure;
                }
                finding = new Finding.Crash(match.tick(), thrown);
            }
            if (finding == null) {
                finding = watchers.stream()
                        .flatMap(watcher -> watcher.get().stream())
                        .findFirst()
                        .or(this::unexplainedCorrection)
                        .orElse(null);
            }
        }
        return new Outcome(
                finding,
                playedSoFar(),
                comparison.serverComparisons,
                comparison.replayComparisons,
                comparison.coverage,
                posts,
                warnings,
                hasFrameSystems);
    }

    /** The last line of defence: whatever the comparisons miss, a lone player would still feel. */
    private Optional<Finding> unexplainedCorrection() {
        return players.get(0).client().corrections().stream()
                .filter(correction -> correction.cause().kind() == Cause.Kind.UNEXPLAINED)
                .findFirst()
                .map(correction -> new Finding.Fault(
                        correction.tick(),
                        "correction",
                        "A lone player is corrected with no outside cause.\n  " + correction,
                        "all runs that began alike agree, so something changes the client's predicted entities outside"
                                + " its ticks, or a replay is given another input than the first run."));
    }

    private void join(FakeMatch match) {
        for (int place = 0; place < script.players().size(); place++) {
            InputSystem<?> bot = bots.isEmpty() ? null : bots.get(place).get();
            ScriptedInputs scripted = new ScriptedInputs(
                    setup.clientGame.input(), bot, script.players().get(place), ticks);
            FakeClient client = setup.connect(
                    match, "player " + (place + 1), bot == null ? List.of(scripted) : List.of(bot, scripted));
            if (bot != null) {
                bot.setEnabled(false);
            }
            client.net().setDiagnostics(script.players().size() == 1);
            hasFrameSystems = hasFrameSystems(client.world());
            players.add(new CheckedPlayer(client, scripted));
            CheckSetup.awaitLevel(match, client);
            if (scrambling) {
                IdScrambler.scramble(client.world(), script.seed());
            }
            watch(match, client, place);
        }
    }

    private static boolean hasFrameSystems(World world) {
        List<BaseSystem> simulation = world.getSystem(Engine.class).simulationSystems();
        return StreamSupport.stream(world.getSystems().spliterator(), false)
                .filter(system -> !(system instanceof Service || system instanceof InputSystem<?>))
                .anyMatch(system -> !simulation.contains(system)
                        && simulation.stream()
                                .anyMatch(own -> GameClasses.isTheGames(system.getClass(), own.getClass())));
    }

    private void watch(FakeMatch match, FakeClient client, int place) {
        int playerId = client.net().playerId();
        serverProbes.add(new Probe(match.server(), playerId, suspectStage));
        clientProbes.add(new Probe(client.world(), playerId, suspectStage));
        if (isolated == null) {
            watchers.add(new Continuity(client.world())::finding);
            watchers.add(new RepeatedEntities(client.world())::finding);
            RepeatedCalls calls = new RepeatedCalls(client.world());
            watchers.add(calls::finding);
            repeatedCalls.add(calls);
        } else if (isolated.place() == place) {
            Isolation.begin(match.server(), isolated, playerId, scope);
            Isolation.begin(client.world(), isolated, playerId, scope);
        }
    }

    private void play(FakeMatch match) {
        match.runUntil(
                () -> players.stream().allMatch(player -> player.client().net().state() == ConnectionState.CONNECTED),
                CheckSetup.JOIN_LIMIT);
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
        while (finding == null && match.tick() < lastTick) {
            step(match);
            if (paused < pauses && predicted(players.get(0)).tick() >= firstTick - 1 + ticks * (paused + 1L) / pauses) {
                paused++;
                pause();
            }
            long settledTick = Math.min(
                    match.tick(),
                    IntStream.range(0, players.size())
                            .filter(place -> players.get(place).client().net().state() == ConnectionState.CONNECTED)
                            .mapToLong(place -> clientProbes.get(place).baselineTick())
                            .min()
                            .orElse(Long.MAX_VALUE));
            while (finding == null && judgedTick < settledTick) {
                judge(++judgedTick);
            }
        }
    }

    private void step(FakeMatch match) {
        for (CheckedPlayer player : players) {
            double framesPerTick =
                    unevenFrames ? frameLengths.nextDouble(LEAST_FRAMES_PER_TICK, MOST_FRAMES_PER_TICK) : 1;
            player.client().setFrameRate(framesPerTick * settings.tickRate());
        }
        match.run(Duration.ofSeconds(1).dividedBy(settings.tickRate()));
    }

    private void judge(long tick) {
        for (int place = 0; place < players.size() && finding == null; place++) {
            if (isolated == null || tick != isolated.tick()) {
                List<TickRun> server = serverProbes.get(place).take(tick);
                List<TickRun> client = clientProbes.get(place).take(tick);
                finding = isolated == null ? compare(tick, place, server, client, this::isTheGamesFault) : null;
            }
        }
    }

    private Finding.@Nullable Divergence compare(
            long tick, int place, List<TickRun> server, List<TickRun> client, Predicate<Finding.Divergence> counts) {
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
        // The match cannot be played again on a level that is another each time.
        if (players.size() == 1 || setup.level.unseeded(divergence.stage()).isPresent()) {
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
        return again.isolate(divergence, Isolation.Scope.OTHER_PLAYERS) == Isolation.Verdict.STILL_DIFFERS;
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
    record Outcome(
            @Nullable Finding finding,
            InputScript script,
            long serverComparisons,
            long replayComparisons,
            Coverage coverage,
            List<EventBuses.Post> posts,
            List<String> warnings,
            boolean hasFrameSystems) {}
}
