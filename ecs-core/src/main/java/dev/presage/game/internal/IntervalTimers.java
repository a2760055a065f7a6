package dev.presage.game.internal;

import com.artemis.BaseSystem;
import com.artemis.systems.DelayedEntityProcessingSystem;
import com.artemis.systems.DelayedIteratingSystem;
import com.artemis.systems.IntervalEntitySystem;
import com.artemis.systems.IntervalSystem;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.Stream;

/**
 * Sets the timers of Artemis' interval and delayed systems from the tick alone. They then run on the same ticks on both
 * sides, and have nothing to roll back.
 */
final class IntervalTimers implements TickObserver {
    /** An interval this near a whole number of ticks is meant as one, as 0.1f is. */
    private static final double WHOLE_TICKS_MARGIN = 1e-5;

    private final Engine engine;
    private final List<LongConsumer> timers = new ArrayList<>();

    private IntervalTimers(Engine engine) {
        this.engine = engine;
    }

    static void attach(Engine engine) {
        IntervalTimers all = new IntervalTimers(engine);
        engine.simulationSystems().forEach(all::add);
        if (!all.timers.isEmpty()) {
            engine.loop().observe(all);
        }
    }

    @Override
    public void beforeSystems(long tick) {
        for (int i = 0; i < timers.size(); i++) {
            timers.get(i).accept(tick);
        }
    }

    private void add(BaseSystem system) {
        if (system instanceof IntervalSystem) {
            addInterval(system, IntervalSystem.class);
        } else if (system instanceof IntervalEntitySystem) {
            addInterval(system, IntervalEntitySystem.class);
        } else if (system instanceof DelayedIteratingSystem) {
            addDelayed(system, DelayedIteratingSystem.class);
        } else if (system instanceof DelayedEntityProcessingSystem) {
            addDelayed(system, DelayedEntityProcessingSystem.class);
        }
    }

    private void addInterval(BaseSystem system, Class<?> base) {
        requireWorldTime(system, base);
        float interval = (float) ArtemisInternals.handle(base, "interval").get(system);
        VarHandle waited = ArtemisInternals.handle(base, "acc");
        VarHandle overshoot = ArtemisInternals.handle(base, "intervalDelta");
        // One of the two carries what is left of a step over to the next interval, and the other starts afresh.
        boolean carries = base == IntervalSystem.class;
        timers.add(tick -> {
            float step = Ticks.step(engine.settings());
            double ticks = Math.max(1, (double) interval * engine.settings().tickRate());
            ticks = Math.abs(ticks - Math.rint(ticks)) < ticks * WHOLE_TICKS_MARGIN ? Math.rint(ticks) : ticks;
            ticks = carries ? ticks : Math.ceil(ticks);
            float due = (float) (ticks - 1) * step;
            while (due + step < interval) {
                due = Math.nextUp(due);
            }
            boolean fires = Math.floor((double) tick / ticks) > Math.floor((double) (tick - 1) / ticks);
            waited.set(system, fires ? due : -step);
            overshoot.set(system, 0f);
        });
    }

    /** Such a system only sleeps to save work. Woken in every tick, it keeps all its time in the components. */
    private void addDelayed(BaseSystem system, Class<?> base) {
        VarHandle running = ArtemisInternals.handle(base, "running");
        VarHandle delay = ArtemisInternals.handle(base, "delay");
        timers.add(tick -> {
            running.set(system, true);
            delay.set(system, 0f);
        });
    }

    private static void requireWorldTime(BaseSystem system, Class<?> base) {
        for (Class<?> type = system.getClass(); type != base; type = type.getSuperclass()) {
            if (Stream.of(type.getDeclaredMethods())
                    .anyMatch(method -> method.getName().equals("getTimeDelta"))) {
                throw new IllegalArgumentException(system.getClass().getName()
                        + " overrides getTimeDelta, so its ticks cannot be told from the tick alone. Remove that method,"
                        + " or extend IteratingSystem and keep the timer in a replicated component.");
            }
        }
    }
}
