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
     */
    public record Result(int matches, long serverComparisons, long replayComparisons) {}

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
    private List<String> warnings = List.of();
    private List<String> uncheckedSystems = List.of();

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
        return conclude(setup, outcomes, true);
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
        return conclude(setup, List.of(check(setup, CheckMatch.scripted(setup, script), false)), false);
    }

    /** What the last {@link #run} or {@link #replay} that passed found worth a look. Each was also logged. */
    public List<String> warnings() {
        return warnings;
    }

    /**
     * The simulation systems that never ran on a predicted entity, or never changed one, in the last {@link #run} or
     * {@link #replay} that passed.
     */
    public List<String> uncheckedSystems() {
        return uncheckedSystems;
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

    /** @param isWholeGame whether the matches were meant to reach every system, as a few quoted inputs are not */
    private Result conclude(CheckSetup setup, List<CheckMatch.Outcome> outcomes, boolean isWholeGame) {
        Result result = new Result(
                outcomes.size(),
                outcomes.stream()
                        .mapToLong(CheckMatch.Outcome::serverComparisons)
                        .sum(),
                outcomes.stream()
                        .mapToLong(CheckMatch.Outcome::replayComparisons)
                        .sum());
        Coverage coverage = new Coverage();
        outcomes.forEach(outcome -> coverage.add(outcome.coverage()));
        String gaps = coverage.describe(clientGame);
        if (result.serverComparisons() == 0) {
            throw new AssertionError(
                    "The check compared nothing: either no client predicted an entity, or a hook changed one before every tick."
                            + gaps + " Call Player.spawn() in an onJoin hook, or use bots that get into the game.");
        }
        if (isWholeGame && coverage.missesTheGame(clientGame)) {
            throw new AssertionError(
                    "The check's players never got into the game, so it proves nothing." + gaps + GET_INTO_THE_GAME);
        }
        Set<String> found = warningsOf(setup, outcomes);
        if (isWholeGame && !gaps.isEmpty()) {
            found.add("Not checked:" + gaps + GET_INTO_THE_GAME);
        }
        warnings = List.copyOf(found);
        uncheckedSystems = coverage.uncheckedSystems(clientGame);
        warnings.forEach(warning -> LOG.warn("{}", warning));
        return result;
    }

    private Set<String> warningsOf(CheckSetup setup, List<CheckMatch.Outcome> outcomes) {
        Set<String> found = new LinkedHashSet<>(setup.warnings());
        outcomes.forEach(outcome -> found.addAll(outcome.warnings()));
        for (EventBuses.Post post : outcomes.get(outcomes.size() - 1).posts()) {
            if (post.unheard()) {
                throw new AssertionError(post.failure());
            }
            found.add(post.warning());
        }
        IntStream.range(0, game.rules().simulationSystems().size())
                .mapToObj(setup.level::unseeded)
                .flatMap(Optional::stream)
                .forEach(cause -> found.add("No run parted, but " + cause));
        return found;
    }
}
