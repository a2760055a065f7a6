package dev.presage.diagnostics;

import com.artemis.Component;
import dev.presage.schema.internal.Audience;
import dev.presage.schema.internal.InputLayout;
import dev.presage.schema.internal.Slot;
import dev.presage.schema.internal.ValueProblems;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One player's input for one tick, as raw words for the held fields and a mask of presses. Immutable. */
final class Input {
    private final int[] held;
    private final int presses;

    Input(int[] held, int presses) {
        this.held = held.clone();
        this.presses = presses;
    }

    static Input idle(InputLayout layout) {
        int[] held = layout.neutral().clone();
        layout.held().dequantise(held, 0);
        return new Input(held, 0);
    }

    static Input of(InputLayout layout, Component component) {
        int[] held = new int[layout.held().words()];
        int[] pressed = new int[layout.pressed().words()];
        layout.held().capture(component, held, 0, ValueProblems.failing());
        layout.pressed().capture(component, pressed, 0, ValueProblems.failing());
        return new Input(
                held,
                IntStream.range(0, pressed.length).map(i -> pressed[i] << i).sum());
    }

    int[] held() {
        return held.clone();
    }

    boolean isPressed(int field) {
        return (presses >>> field & 1) != 0;
    }

    Input withoutPress(int field) {
        return new Input(held, presses & ~(1 << field));
    }

    /** Takes one held field from another input. */
    Input with(Slot slot, Input source) {
        int[] words = held();
        System.arraycopy(source.held, slot.offset(), words, slot.offset(), slot.words());
        return new Input(words, presses);
    }

    /** With the fields that only the owner is sent at rest. */
    Input forOthers(InputLayout layout) {
        Input shared = this;
        for (int i = 0; i < layout.held().slotCount(); i++) {
            Slot slot = layout.held().slot(i);
            shared = slot.rules().audience() == Audience.OWNER ? shared.with(slot, idle(layout)) : shared;
        }
        for (int i = 0; i < layout.pressed().slotCount(); i++) {
            shared = layout.pressed().slot(i).rules().audience() == Audience.OWNER ? shared.withoutPress(i) : shared;
        }
        return shared;
    }

    void writeTo(InputLayout layout, Component component) {
        layout.held().apply(held, 0, component);
        layout.pressed()
                .apply(
                        IntStream.range(0, layout.pressed().words())
                                .map(i -> presses >>> i & 1)
                                .toArray(),
                        0,
                        component);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Input that && presses == that.presses && Arrays.equals(held, that.held);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(held) + presses;
    }
}
