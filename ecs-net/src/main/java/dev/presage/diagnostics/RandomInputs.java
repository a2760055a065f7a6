package dev.presage.diagnostics;

import com.artemis.Component;
import dev.presage.game.InputSystem;
import dev.presage.schema.internal.InputLayout;
import dev.presage.schema.internal.Kind;
import dev.presage.schema.internal.Slot;
import java.util.SplittableRandom;

/** Plays any game, from the declaration of its input alone. Like a person, it holds each value for a while. */
final class RandomInputs<I extends Component> extends InputSystem<I> {
    private static final int MEAN_HOLD_TICKS = 20;
    private static final int MEAN_PRESS_GAP_TICKS = 20;

    private final InputLayout layout;
    private final SplittableRandom random;
    private final int[] held;
    private final int[] idle;

    RandomInputs(Class<I> type, InputLayout layout, long seed) {
        super(type);
        this.layout = layout;
        random = new SplittableRandom(seed);
        idle = Input.idle(layout).held();
        held = idle.clone();
    }

    @Override
    protected void sample(I input) {
        for (int i = 0; i < layout.held().slotCount(); i++) {
            if (random.nextInt(MEAN_HOLD_TICKS) == 0) {
                change(layout.held().slot(i));
            }
        }
        int presses = 0;
        for (int i = 0; i < layout.pressed().slotCount(); i++) {
            presses |= random.nextInt(MEAN_PRESS_GAP_TICKS) == 0 ? 1 << i : 0;
        }
        new Input(held, presses).writeTo(layout, input);
    }

    private void change(Slot slot) {
        if (slot.kind() == Kind.BOOLEAN) {
            held[slot.offset()] ^= 1;
        } else if (slot.kind() == Kind.ENUM) {
            int constants = 0;
            for (held[slot.offset()] = 1; layout.held().isWellFormed(held, 0); held[slot.offset()]++) {
                constants++;
            }
            held[slot.offset()] = constants == 0 ? 0 : 1 + random.nextInt(constants);
        } else if (slot.kind().isNumber()) {
            slot.setNumber(held, 0, pick(slot));
        }
    }

    private double pick(Slot slot) {
        double min = slot.rules().min();
        double max = slot.rules().max();
        double least = Double.isFinite(min) ? min : Math.min(-1, max - 2);
        double most = Double.isFinite(max) ? max : Math.max(1, least + 2);
        if (!slot.kind().isReal()) {
            least = Math.ceil(least);
            most = Math.floor(most);
        }
        return switch (random.nextInt(5)) {
            case 0 -> least;
            case 1 -> most;
            case 2 -> slot.number(idle, 0);
            default -> least + random.nextDouble() * (most - least);
        };
    }
}
