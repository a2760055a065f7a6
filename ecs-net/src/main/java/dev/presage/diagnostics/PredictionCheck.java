package dev.presage.diagnostics;

import com.artemis.BaseSystem;
import com.artemis.Component;
import dev.presage.game.InputSystem;
import dev.presage.game.MatchSettings;
import dev.presage.game.NetGame;
import dev.presage.game.internal.GameDefinition;
import dev.presage.game.internal.Ticks;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Checks that a game's simulation systems can be predicted. It plays seeded matches in which every tick is rolled back
 * and replayed, and compares all runs of a tick that began from the same state and input, system by system.
 *
 * <pre>{@code
 * PredictionCheck.of(GAME).run();
 * }</pre>
 *
 * <p>Clients get uneven frames and entity ids in another order than the server's, and real time passes between runs of
 * a tick. What server-only systems, hooks and other players do raises no alarm.
 */
public final class PredictionCheck {
    /**
     * How much a check that passed has compared.
     *
     * @param serverComparisons runs of a tick on a client that were compared with the server's
     * @param replayComparisons replays that were compared with the run before
     * @param uncheckedSystems the simulation systems that never ran on a predicted entity, or never changed one
     * @param warnings what deserves a look but is not proved wrong, each of which is also logged
     */
    public record Result(
            int matches,
            long serverComparisons,
            long replayComparisons,
            List<String> uncheckedSystems,
            List<String> warnings) {
        public Result {
            uncheckedSystems = List.copyOf(uncheckedSystems);
            warnings = List.copyOf(warnings);
        }

        /** A result with nothing to report. */
        public Result(int matches, long serverComparisons, long replayComparisons) {
            this(matches, serverComparisons, replayComparisons, List.of(), List.of());
        }
    }

    private static final Logger LOG = LoggerFactory.getLogger(PredictionCheck.class);
    private static final String GET_INTO_THE_GAME =
            " Use bots that get that far, or settings that skip the lobby. A system whose entities no client predicts belongs in serverOnly(...).";
    private static final int MAX_PLAYERS = 16;

    private final GameDefinition game;
    private final List<Supplier<? extends BaseSystem>> frameSystems = new ArrayList<>();
    private GameDefinition clientGame;
    private MatchSettings settings = MatchSettings.defaults();
    private long[] seeds = {1, 2, 3, 4};
    private Duration length = Duration.ofSeconds(10);
    private int players = 2;
    private @Nullable LongFunction<? extends InputSystem<?>> bots;

    private PredictionCheck(GameDefinition game) {
        this.game = game;
        clientGame = game;
    }

    /** Unless told otherwise, half of the players are the game's own bot, if it has one, and the rest play at random. */
    public static PredictionCheck of(NetGame game) {
        return new PredictionCheck(GameDefinition.of(game));
    }

    /** Has every player played by a bot that is made from a seed, and is run once in each tick. */
    public PredictionCheck bots(LongFunction<? extends InputSystem<?>> factory) {
        bots = factory;
        return this;
    }

    /** Has every player's input come from a generator. */
    public <I extends Component> PredictionCheck inputs(Class<I> type, InputGenerator<I> generator) {
        return bots(seed -> new InputSystem<I>(type) {
            private final RandomGenerator random = new SplittableRandom(seed);

            @Override
            protected void sample(I input) {
                generator.next(input, random);
            }
        });
    }

    /** Has every player play at random: each held field within its range, or from -1 to 1 if it declares none. */
    public PredictionCheck randomInputs() {
        return bots(seed -> new RandomInputs<>(game.inputType(), game.input(), seed));
    }

    /** One match for each seed; 1 to 4 by default. A seed is added to that of the settings. */
    public PredictionCheck seeds(long... matchSeeds) {
        if (matchSeeds.length == 0) {
            throw new IllegalArgumentException("With no seed there is no match to check. Give at least one.");
        }
        seeds = matchSeeds.clone();
        return this;
    }

    /** The length of each match; 10 s by default. */
    public PredictionCheck length(Duration each) {
        length = Ticks.within("length of a match", each, Duration.ofMillis(100), InputScript.MAX_LENGTH);
        return this;
    }

    /** How many play together; 2 by default. The first of several matches is always played alone. */
    public PredictionCheck players(int count) {
        if (count < 1 || count > MAX_PLAYERS) {
            throw new IllegalArgumentException(
                    "The check has " + count + " players. Choose from 1 to " + MAX_PLAYERS + ".");
        }
        players = count;
        return this;
    }

    /** The tick rate and the game's options. Whatever the snapshot rate, the check sends one after every tick. */
    public PredictionCheck settings(MatchSettings matchSettings) {
        settings = matchSettings;
        return this;
    }

    /** Gives clients another build of the game than the server's. */
    public PredictionCheck clientBuild(NetGame build) {
        clientGame = GameDefinition.of(build);
        return this;
    }

    /** Adds a system to each client's frames, as the real client does with one that keeps time or moves the camera. */
    public PredictionCheck frameSystem(Supplier<? extends BaseSystem> factory) {
        frameSystems.add(factory);
        return this;
    }

    /**
     * Plays the matches.
     *
     * @throws AssertionError at the first difference, with where it arose and inputs that {@link #replay} takes; or if
     *     the players never got into the game
     */
    public Result run() {
        CheckSetup setup = setup(seeds[0]);
        int ticks = Math.max(1, Ticks.in(length, settings));
        List<CheckMatch.Outcome> outcomes = new ArrayList<>();
        for (int i = 0; i < seeds.length; i++) {
            List<Supplier<InputSystem<?>>> cast = new ArrayList<>();
            for (int place = 0; place < (i == 0 && seeds.length > 1 ? 1 : players); place++) {
                long botSeed = seeds[i] * MAX_PLAYERS + place;
                boolean preferBot = (i + place) % 2 == 0;
                cast.add(() -> newBot(botSeed, preferBot));
            }
            outcomes.add(check(setup, CheckMatch.played(setup, seeds[i], ticks, cast), true));
        }
        Coverage coverage = coverageOf(outcomes);
        Result result = sum(setup, outcomes);
        if (coverage.missesTheGame(clientGame)) {
            throw new AssertionError("The check's players never got into the game, so it proves nothing. "
                    + String.join(" ", coverage.describe(clientGame)) + GET_INTO_THE_GAME);
        }
        List<String> warnings = new ArrayList<>(result.warnings());
        coverage.describe(clientGame).forEach(gap -> warnings.add("Not checked: " + gap + GET_INTO_THE_GAME));
        return report(result, warnings);
    }

    /**
     * Plays only the inputs that a failure quoted. Set the other options as they were then.
     *
     * @throws AssertionError if the difference is still there
     */
    public Result replay(String inputs) {
        InputScript script =
                new ScriptText(game.input()).parse(inputs, Ticks.in(InputScript.MAX_LENGTH, settings), MAX_PLAYERS);
        CheckSetup setup = setup(script.seed());
        Result result = sum(setup, List.of(check(setup, CheckMatch.scripted(setup, script), false)));
        return report(result, result.warnings());
    }

    private InputSystem<?> newBot(long seed, boolean preferBot) {
        if (bots != null) {
            return bots.apply(seed);
        }
        return (preferBot ? clientGame.newBot(seed) : Optional.<InputSystem<?>>empty())
                .orElseGet(() -> new RandomInputs<>(clientGame.inputType(), clientGame.input(), seed));
    }

    private CheckSetup setup(long firstSeed) {
        int onServer = game.rules().simulationSystems().size();
        int onClient = clientGame.rules().simulationSystems().size();
        if (onServer != onClient) {
            throw new AssertionError("The server's build has " + onServer + " simulation systems, and the client's has "
                    + onClient + ". Give both the same ones.");
        }
        return new CheckSetup(game, clientGame, settings, frameSystems, firstSeed);
    }

    private static CheckMatch.Outcome check(CheckSetup setup, CheckMatch trial, boolean shrink) {
        CheckMatch.Outcome outcome = trial.run();
        if (outcome.finding() != null) {
            throw new Investigation(setup, outcome.finding(), outcome.script()).conclude(shrink);
        }
        return outcome;
    }

    private Result sum(CheckSetup setup, List<CheckMatch.Outcome> outcomes) {
        long serverComparisons = outcomes.stream()
                .mapToLong(CheckMatch.Outcome::serverComparisons)
                .sum();
        if (serverComparisons == 0) {
            throw new AssertionError(
                    "The check compared nothing: either no client predicted an entity, or a hook changed one before every tick."
                            + coverageOf(outcomes).describe(clientGame).stream()
                                    .map(gap -> ' ' + gap)
                                    .collect(Collectors.joining())
                            + " Call Player.spawn() in an onJoin hook, or use bots that get into the game.");
        }
        Set<String> warnings = new LinkedHashSet<>(setup.warnings());
        outcomes.forEach(outcome -> warnings.addAll(outcome.warnings()));
        for (EventBuses.Post post : outcomes.get(outcomes.size() - 1).posts()) {
            if (post.unheard()) {
                throw new AssertionError(post.failure());
            }
            warnings.add(post.warning());
        }
        IntStream.range(0, game.rules().simulationSystems().size())
                .mapToObj(setup.level::unseeded)
                .flatMap(Optional::stream)
                .forEach(cause -> warnings.add("No run parted, but " + cause));
        return new Result(
                outcomes.size(),
                serverComparisons,
                outcomes.stream()
                        .mapToLong(CheckMatch.Outcome::replayComparisons)
                        .sum(),
                coverageOf(outcomes).uncheckedSystems(clientGame),
                List.copyOf(warnings));
    }

    private static Coverage coverageOf(List<CheckMatch.Outcome> outcomes) {
        Coverage coverage = new Coverage();
        outcomes.forEach(outcome -> coverage.add(outcome.coverage()));
        return coverage;
    }

    private static Result report(Result result, List<String> warnings) {
        warnings.forEach(warning -> LOG.warn("{}", warning));
        return new Result(
                result.matches(),
                result.serverComparisons(),
                result.replayComparisons(),
                result.uncheckedSystems(),
                warnings);
    }
}
