package dev.presage.clientworld.internal;

import com.artemis.BaseSystem;
import com.artemis.WorldConfigurationBuilder;
import dev.presage.game.MatchSettings;
import dev.presage.game.internal.Assembly;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.GameDefinition;
import dev.presage.game.internal.LocalInput;
import dev.presage.prediction.PredictedWorld;
import dev.presage.prediction.internal.Predictor;
import dev.presage.replica.internal.Replica;
import dev.presage.schema.internal.ValueProblems;
import dev.presage.timeline.ClientTimeline;
import dev.presage.timeline.internal.Timing;
import java.time.Duration;
import java.util.List;

/** Everything in a client's world but the four systems and the network, in the order in which a frame needs it. */
public final class ClientAssembly {
    public static final Duration DEFAULT_PENDING_LIMIT = Duration.ofSeconds(2);
    public static final Duration DEFAULT_HISTORY = Duration.ofSeconds(1);

    private final Assembly assembly;
    private final Timing timing;
    private final LocalInput input;
    private final Replica replica;
    private final Predictor predictor;
    private final ClientTimeline timeline;
    private final PredictedWorld predicted;

    public ClientAssembly(
            WorldConfigurationBuilder builder,
            GameDefinition game,
            ValueProblems problems,
            Duration pendingLimit,
            Duration history) {
        assembly = new Assembly(builder, game, false, problems);
        timing = assembly.addPassive(new Timing());
        input = assembly.addPassive(new LocalInput(game.input(), problems));
        replica = Replica.addTo(assembly, history);
        predictor = assembly.addPassive(new Predictor(assembly.engine(), replica, timing, input, pendingLimit));
        timeline = assembly.addPassive(new ClientTimeline());
        predicted = assembly.addPassive(new PredictedWorld());
        assembly.addAfterInput(new BeforePrediction());
    }

    /** Adds the systems that predict and draw, in this order. */
    public void addSystems(List<? extends BaseSystem> systems) {
        systems.forEach(assembly::addAfterInput);
        assembly.addAfterInput(new AfterDrawing());
    }

    /** Forgets any earlier match, and starts one whose last known tick is given. */
    public void begin(MatchSettings settings, int playerId, long tick, long firstPress) {
        timing.restart();
        timing.inputClock = (double) tick;
        input.setOpen(false);
        replica.begin(playerId);
        engine().begin(settings, tick);
        predictor.begin(firstPress);
    }

    /** From here on the player's input counts, and so do corrections. */
    public void lock() {
        timing.locked = true;
        input.setOpen(true);
    }

    public Assembly assembly() {
        return assembly;
    }

    public Engine engine() {
        return assembly.engine();
    }

    public Timing timing() {
        return timing;
    }

    public LocalInput input() {
        return input;
    }

    public Replica replica() {
        return replica;
    }

    public Predictor predictor() {
        return predictor;
    }

    public PredictedWorld predicted() {
        return predicted;
    }

    private final class BeforePrediction extends BaseSystem {
        @Override
        protected void processSystem() {
            input.agePresses(world.delta);
            // The render tick is still the last frame's, which is what the player was looking at.
            input.latchPresses(timing.viewTick());
        }
    }

    private final class AfterDrawing extends BaseSystem {
        @Override
        protected void processSystem() {
            timing.drawnShare = timeline.tickShare();
            replica.retire(timing.viewTick());
        }
    }
}
