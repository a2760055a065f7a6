package dev.presage.prediction.internal;

import com.artemis.ComponentMapper;
import com.artemis.annotations.SkipWire;
import com.artemis.utils.IntBag;
import dev.presage.game.GameRuleException;
import dev.presage.game.internal.CurrentLevel;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.Service;
import dev.presage.schema.internal.InputLayout;
import dev.presage.timeline.internal.Clocks;

/** Runs the game's simulation systems on the predicted entities, one tick at a time. */
@SuppressWarnings("NullAway.Init")
public final class Stepper extends Service {
    private final int[] scratch = new int[InputLayout.MAX_HELD_WORDS];
    private Engine engine;
    private CurrentLevel level;
    private Clocks clocks;
    private InputSampler sampler;
    private Rollback rollback;
    private PredictedActions actions;

    @SkipWire
    private ComponentMapper<?> inputs;

    @Override
    protected void initialize() {
        inputs = world.getMapper(engine.game().inputType());
    }

    /** The newest simulated tick. */
    public long tick() {
        return engine.tick();
    }

    /** Whether the local player has given the next tick's input, and any input delay has passed. */
    public boolean canStep() {
        return tick() < sampler.ring().newestTick() - clocks.inputDelayTicks();
    }

    /** Simulates the next tick. Those of the entities that have pending inputs are driven by them. */
    public void step(IntBag entities, ComponentMapper<? extends HoldsInputs> pendingInputs) {
        long tick = tick() + 1;
        if (tick < sampler.ring().oldestTick() || tick > sampler.ring().newestTick()) {
            throw new IllegalStateException("There is no pending input for tick " + tick
                    + ". Record one first, and reset to a baseline after pruning through it.");
        }
        if (level.isLoading()) {
            engine.setTick(tick);
            return;
        }
        for (int i = 0; i < entities.size(); i++) {
            if (pendingInputs.has(entities.get(i))) {
                InputRing ring = InputRing.of(pendingInputs.get(entities.get(i)));
                int pressMask = ring.firePress(tick, engine.settings());
                engine.game()
                        .input()
                        .apply(ring.words(), ring.at(tick), pressMask, inputs.create(entities.get(i)), scratch);
            }
        }
        rollback.beforeTick();
        try {
            engine.runTick(tick, rollback.hasSimulated(tick));
        } catch (GameRuleException | Error e) {
            // A rollback that stopped here would never end, so the host hears of it once the frame has.
            engine.failures().add(e);
            engine.failures().call(Engine::flush, engine);
        }
        rollback.save(tick);
        actions.tell();
    }
}
