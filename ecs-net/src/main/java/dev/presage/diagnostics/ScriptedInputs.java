package dev.presage.diagnostics;

import com.artemis.Component;
import com.artemis.annotations.SkipWire;
import dev.presage.game.InputSystem;
import dev.presage.game.Simulation;
import dev.presage.game.internal.LocalInput;
import dev.presage.game.internal.Service;
import dev.presage.game.internal.Ticks;
import dev.presage.prediction.internal.InputSampler;
import dev.presage.schema.internal.ComponentLayout;
import dev.presage.schema.internal.InputLayout;
import dev.presage.timeline.internal.Clocks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Has a bot or a script decide each tick's input, whatever the frames. */
final class ScriptedInputs extends Service {
    /** The inputs given so far, from the first tick of play. */
    final List<Input> given = new ArrayList<>();

    private final InputLayout layout;
    private final Input idle;

    @SkipWire
    private final @Nullable InputSystem<?> bot;

    private final List<Input> script;
    private final int ticks;
    private long firstTick = Long.MAX_VALUE;

    ScriptedInputs(InputLayout layout, @Nullable InputSystem<?> bot, List<Input> script, int ticks) {
        this.layout = layout;
        this.bot = bot;
        this.script = script;
        this.ticks = ticks;
        idle = Input.idle(layout);
    }

    void startAt(long tick) {
        firstTick = tick;
    }

    @Override
    protected void initialize() {
        InputSampler sampler = world.getSystem(InputSampler.class);
        sampler.setSource(tick -> {
            if (tick >= firstTick) {
                give(world.getSystem(LocalInput.class));
            }
            sampler.appendLive(tick);
        });
    }

    private void give(LocalInput local) {
        Component live = local.live(layout.type());
        int next = given.size();
        if (bot != null && next < ticks) {
            float frameDelta = world.delta;
            world.delta = Ticks.step(world.getSystem(Simulation.class).settings());
            bot.process();
            world.delta = frameDelta;
        } else {
            (next < script.size() ? script.get(next) : idle).writeTo(layout, live);
        }
        if (next < ticks) {
            Component rounded = ComponentLayout.newInstance(layout.type());
            Input.of(layout, live).writeTo(layout, rounded);
            int[] held = Arrays.copyOf(local.held(), layout.held().words());
            layout.held().dequantise(held, 0);
            layout.held().apply(held, 0, rounded);
            given.add(Input.of(layout, rounded));
        }
        local.latchPresses(world.getSystem(Clocks.class).renderTick());
    }
}
