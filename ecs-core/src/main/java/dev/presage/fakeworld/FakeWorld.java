package dev.presage.fakeworld;

import com.artemis.BaseSystem;
import com.artemis.Component;
import com.artemis.World;
import com.artemis.WorldConfigurationBuilder;
import dev.presage.clientworld.internal.ClientFrame;
import dev.presage.clientworld.internal.ClientWorld;
import dev.presage.game.InputSystem;
import dev.presage.game.MatchSettings;
import dev.presage.game.NetGame;
import dev.presage.game.internal.Assembly;
import dev.presage.game.internal.GameDefinition;
import dev.presage.game.internal.Ticks;
import dev.presage.interpolation.InterpolationSystem;
import dev.presage.pose.PredictedPose;
import dev.presage.pose.VisualPose;
import dev.presage.prediction.Correction;
import dev.presage.prediction.PendingInputs;
import dev.presage.prediction.PredictionSystem;
import dev.presage.prediction.ReconciliationSystem;
import dev.presage.prediction.internal.PredictedActions;
import dev.presage.prediction.internal.PressQueue;
import dev.presage.schema.internal.InputLayout;
import dev.presage.schema.internal.ValueProblems;
import dev.presage.smoothing.SmoothingSystem;
import dev.presage.timeline.internal.Clocks;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;

/**
 * A client's world whose inputs, server states and time are fed by hand. It starts at tick 0, with the player's entity
 * as the game's join hook makes it.
 *
 * <pre>{@code
 * FakeWorld world = FakeWorld.of(GAME);
 * world.input(Controls.class).moveX = 1;
 * world.ticks(10);
 * world.receive(FakeState.acknowledging(4).at(900, 0));
 * assertEquals(930, world.predicted().x);
 * }</pre>
 *
 * <p>As on a real client, prediction pauses after two seconds without a state. {@link #confirm()} lets it go on.
 */
public final class FakeWorld {
    private final MatchSettings settings;
    private final ClientWorld client;
    private final World world;
    private final StateSource source;
    private final List<Correction> corrections = new ArrayList<>();

    private FakeWorld(NetGame game, MatchSettings settings, List<BaseSystem> systems) {
        this.settings = settings;
        GameDefinition definition = GameDefinition.of(game);
        WorldConfigurationBuilder builder = new WorldConfigurationBuilder();
        Assembly assembly = new Assembly(builder, definition, false, ValueProblems.failing());
        client = ClientWorld.addTo(assembly, ClientWorld.DEFAULT_PENDING_LIMIT, ClientWorld.DEFAULT_HISTORY);
        // What follows the interpolation system sees remote entities whole, as a renderer does on a real client.
        int drawn = systems.stream().map(BaseSystem::getClass).toList().indexOf(InterpolationSystem.class) + 1;
        List<BaseSystem> ordered = systems.stream()
                .limit(drawn == 0 ? systems.size() : drawn)
                .filter(system -> !(system instanceof InputSystem))
                .toList();
        systems.stream().filter(system -> !ordered.contains(system)).forEach(builder::with);
        new ClientFrame(client, new ClientFrame.Network() {}, List.of(), ordered).addTo(assembly);
        world = new World(builder.build());
        source = new StateSource(definition, settings);
        client.begin(settings, source.playerId(), 0, 0);
        source.list(client);
        client.input().setOpen(true);
        client.predicted().onCorrection(corrections::add);
        deliver(FakeState.acknowledging(0));
        client.rollback().setKeepingStates(true);
        client.predicted().beginReplay();
        client.predicted().endReplay();
        advance(0);
    }

    /** At 60 ticks a second, with all four of Presage's systems. */
    public static FakeWorld of(NetGame game) {
        return of(game, MatchSettings.defaults());
    }

    /** With all four of Presage's systems. */
    public static FakeWorld of(NetGame game, MatchSettings settings) {
        return with(
                game,
                settings,
                new ReconciliationSystem(),
                new PredictionSystem(),
                new SmoothingSystem(),
                new InterpolationSystem());
    }

    /** With only the given systems, Presage's or the game's own, run in this order in each frame. */
    public static FakeWorld with(NetGame game, MatchSettings settings, BaseSystem... systems) {
        return new FakeWorld(game, settings, List.of(systems));
    }

    /** The live input. Held fields stay as they are set; a pressed field fires once and is cleared. */
    public <I extends Component> I input(Class<I> type) {
        return client.input().live(type);
    }

    /** Runs this many frames, each one tick long. */
    public FakeWorld ticks(int count) {
        for (int i = 0; i < count; i++) {
            advance(1);
        }
        return this;
    }

    /** Runs one frame of any length. */
    public FakeWorld frame(Duration length) {
        return advance(Ticks.seconds(length) * settings.tickRate());
    }

    /** Hands over states, and runs a frame in which no time passes. */
    public FakeWorld receive(FakeState... states) {
        deliver(states);
        return advance(0);
    }

    /**
     * Hands over another player's input for one tick, as the server forwards it, and runs a frame in which no time passes.
     * Its held fields repeat until a later one is given.
     */
    public FakeWorld forward(int playerId, long tick, Component input) {
        GameDefinition game = client.engine().game();
        if (game.contact().rule() == null || !game.inputType().isInstance(input)) {
            throw new IllegalArgumentException(
                    "Only a game that declares predictNearby is forwarded inputs, and they are instances of "
                            + game.inputType().getSimpleName() + ".");
        }
        int[] held = new int[InputLayout.MAX_HELD_WORDS];
        int pressMask = game.input().takePresses(input, held, ValueProblems.failing());
        game.input().captureHeld(input, held, ValueProblems.failing());
        client.forwarded().put(playerId, tick, held, game.input().keepPublic(held, pressMask), tick);
        return advance(0);
    }

    /** Has the server agree with everything predicted so far, so that no input is pending. */
    public FakeWorld confirm() {
        client.sampler().ring().pruneThrough(tick());
        presses().settleBefore(pressesThrough(tick()));
        world.getSystem(PredictedActions.class).clear();
        return this;
    }

    /** Appends the live input for this many ticks without simulating, for a world with no prediction system. */
    public FakeWorld recordInputs(int count) {
        for (int i = 0; i < count; i++) {
            client.input().latchPresses(client.clocks().renderTick());
            client.predicted().recordInput();
        }
        return this;
    }

    /** The newest simulated tick. */
    public long tick() {
        return client.engine().tick();
    }

    /** The entity that the player controls, or -1. */
    public int player() {
        return client.replica().localEntity();
    }

    public PredictedPose predicted() {
        return get(player(), PredictedPose.class);
    }

    public VisualPose visual() {
        return get(player(), VisualPose.class);
    }

    /** The entity with a network id, or -1. */
    public int remote(int networkId) {
        return client.replica().entities().entityOf(networkId);
    }

    public boolean has(int entity, Class<? extends Component> type) {
        return entity >= 0 && world.getMapper(type).has(entity);
    }

    /** An entity's component, which must be there. */
    public <T extends Component> T get(int entity, Class<T> type) {
        if (!has(entity, type)) {
            throw new AssertionError(
                    "At tick " + tick() + ", entity " + entity + " has no " + type.getSimpleName() + ".");
        }
        return world.getMapper(type).get(entity);
    }

    /** The ticks whose inputs no state has acknowledged. */
    public List<Long> pendingTicks() {
        PendingInputs pending = client.predicted().pendingInputs();
        return LongStream.rangeClosed(pending.oldestTick(), pending.newestTick())
                .boxed()
                .toList();
    }

    public List<Correction> corrections() {
        return List.copyOf(corrections);
    }

    /** The Artemis world, for everything else. */
    public World world() {
        return world;
    }

    private void deliver(FakeState... states) {
        for (FakeState state : states) {
            source.send(state, client.replica(), client.engine().rows().blobs());
            client.clocks().onSnapshot(state.tick, client.clocks().nowSeconds());
        }
        for (FakeState state : states) {
            if (state.networkId == FakeState.PLAYER) {
                client.forwarded().beginMessage(state.tick);
                client.replica().onBaseline(state.tick, pressesThrough(state.tick));
            }
        }
    }

    private long pressesThrough(long tick) {
        long number = presses().first();
        while (presses().isDue(number, tick)) {
            number++;
        }
        return number;
    }

    private PressQueue presses() {
        return client.sampler().ring().presses();
    }

    private FakeWorld advance(double ticks) {
        Clocks clocks = client.clocks();
        double clock = clocks.inputTick() + ticks;
        // Frames given in whole nanoseconds would otherwise overshoot the end of a tick by a hair.
        clock = Math.abs(clock - Math.rint(clock)) < 1e-5 ? Math.rint(clock) : clock;
        clocks.steerInput(clock, Double.NEGATIVE_INFINITY, true);
        clocks.setNow(clock / settings.tickRate());
        world.setDelta((float) (ticks / settings.tickRate()));
        world.process();
        return this;
    }
}
