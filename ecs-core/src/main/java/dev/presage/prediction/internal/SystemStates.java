package dev.presage.prediction.internal;

import com.artemis.BaseSystem;
import dev.presage.game.Rewindable;
import java.nio.BufferOverflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** The saved state of every {@link Rewindable} system, for each tick that may yet become a baseline. */
public final class SystemStates {
    private static final int FIRST_BYTES = 64;
    private static final int MAX_BYTES = 1 << 20;

    private final Rewindable[] systems;
    private final long[] ticks;
    private final ByteBuffer[][] states;

    public SystemStates(List<BaseSystem> simulationSystems, int mostTicks) {
        systems =
                simulationSystems.stream().filter(Rewindable.class::isInstance).toArray(Rewindable[]::new);
        ticks = new long[systems.length == 0 ? 1 : mostTicks];
        Arrays.fill(ticks, Long.MIN_VALUE);
        states = new ByteBuffer[ticks.length][systems.length];
        for (ByteBuffer[] ofTick : states) {
            Arrays.setAll(ofTick, i -> ByteBuffer.allocate(FIRST_BYTES));
        }
    }

    public void save(long tick) {
        int place = Math.floorMod(tick, ticks.length);
        ticks[place] = tick;
        for (int i = 0; i < systems.length; i++) {
            states[place][i] = save(systems[i], states[place][i]);
        }
    }

    /** A tick that was never simulated here, as after a long pause, takes the state as it is. */
    public void restore(long tick) {
        int place = Math.floorMod(tick, ticks.length);
        if (ticks[place] != tick) {
            save(tick);
            return;
        }
        for (int i = 0; i < systems.length; i++) {
            systems[i].restore(states[place][i].rewind());
        }
    }

    private static ByteBuffer save(Rewindable system, ByteBuffer buffer) {
        try {
            system.save(buffer.clear());
            return buffer.flip();
        } catch (BufferOverflowException e) {
            if (buffer.capacity() >= MAX_BYTES) {
                throw new IllegalStateException(
                        system.getClass().getName() + " saves more than " + MAX_BYTES
                                + " bytes per tick. Save only what simulation changes.",
                        e);
            }
            return save(system, ByteBuffer.allocate(2 * buffer.capacity()));
        }
    }
}
