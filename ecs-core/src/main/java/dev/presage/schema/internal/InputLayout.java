package dev.presage.schema.internal;

import com.artemis.Component;
import com.artemis.annotations.EntityId;
import dev.presage.schema.Held;
import dev.presage.schema.Pressed;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How a game's input component maps to quantised words for its held fields, and to a bit mask for its presses. */
public final class InputLayout {
    public static final int MAX_PRESSED_FIELDS = 32;

    /** Keeps several ticks of input within one datagram. */
    public static final int MAX_HELD_WORDS = 48;

    private final ComponentLayout held;
    private final ComponentLayout pressed;
    private final int[] neutral;

    public InputLayout(Class<? extends Component> type, Declarations declarations) {
        this(
                layoutOf(requireMarked(type, declarations), FieldRules::ofHeld, declarations),
                layoutOf(type, FieldRules::ofPressed, declarations));
    }

    private InputLayout(ComponentLayout held, ComponentLayout pressed) {
        this.held = held;
        this.pressed = pressed;
        Class<? extends Component> type = held.type();
        if (held.isBlob() || held.words() > MAX_HELD_WORDS || pressed.words() > MAX_PRESSED_FIELDS) {
            throw new IllegalArgumentException(
                    type.getSimpleName() + " may have " + MAX_HELD_WORDS * Integer.BYTES + " bytes of @Held fields and "
                            + MAX_PRESSED_FIELDS + " @Pressed fields. Send the rest as events.");
        }
        neutral = new int[held.words()];
        captureHeld(ComponentLayout.newInstance(type), neutral, (slot, problem) -> {
            throw new IllegalArgumentException("In a new component, " + problem);
        });
    }

    /** The same input, as a recording of format 1 holds it. */
    public InputLayout asInFormat1() {
        return new InputLayout(held.asInFormat1(), pressed);
    }

    private static ComponentLayout layoutOf(
            Class<? extends Component> type, Function<Field, @Nullable FieldRules> rulesOf, Declarations declarations) {
        return new ComponentLayout(type.getSimpleName(), type, rulesOf, declarations, FieldScanner.Mode.INPUT, false);
    }

    private static Class<? extends Component> requireMarked(
            Class<? extends Component> type, Declarations declarations) {
        FieldScanner.fieldsOf(type).stream()
                .filter(field -> !Modifier.isStatic(field.getModifiers()))
                .forEach(field ->
                        check(type.getSimpleName() + '.' + field.getName(), declarations.annotated(type, field)));
        return type;
    }

    private static void check(String name, Field field) {
        boolean isPressed = field.isAnnotationPresent(Pressed.class);
        if (isPressed == field.isAnnotationPresent(Held.class)) {
            throw new IllegalArgumentException(
                    name + " needs exactly one of @Held and @Pressed, since it is part of the input.");
        }
        if (isPressed && field.getType() != boolean.class) {
            throw new IllegalArgumentException(
                    name + " is @Pressed, so it must be a boolean. Put any value that goes with it in a @Held field.");
        }
        if (field.isAnnotationPresent(EntityId.class)) {
            throw new IllegalArgumentException(name
                    + " refers to an entity, which an input cannot. Hold Simulation.networkId(entity) in a plain int.");
        }
    }

    public Class<? extends Component> type() {
        return held.type();
    }

    public ComponentLayout held() {
        return held;
    }

    /** One boolean slot for each bit of a press mask. */
    public ComponentLayout pressed() {
        return pressed;
    }

    /** The held words of a new component. Not to be changed. */
    public int[] neutral() {
        return neutral;
    }

    public void captureHeld(Component input, int[] quantised, ValueProblems problems) {
        held.capture(input, quantised, 0, problems);
        held.quantise(quantised, 0, problems);
    }

    /** Returns the mask of pressed fields, and clears them. */
    public int takePresses(Component input, int[] scratch, ValueProblems problems) {
        pressed.capture(input, scratch, 0, problems);
        int mask = 0;
        for (int i = 0; i < pressed.words(); i++) {
            mask |= scratch[i] << i;
        }
        writePresses(0, input, scratch);
        return mask;
    }

    /** @param scratch at least {@link #MAX_HELD_WORDS} long */
    public void apply(int[] quantised, int at, int pressMask, Component input, int[] scratch) {
        System.arraycopy(quantised, at, scratch, 0, held.words());
        held.dequantise(scratch, 0);
        held.apply(scratch, 0, input);
        writePresses(pressMask, input, scratch);
    }

    /** Makes the owner-only fields among quantised held words neutral, and returns the presses that are not owner-only. */
    public int keepPublic(int[] quantised, int pressMask) {
        for (int i = 0; i < held.slotCount(); i++) {
            Slot slot = held.slot(i);
            if (slot.rules().audience() == Audience.OWNER) {
                System.arraycopy(neutral, slot.offset(), quantised, slot.offset(), slot.words());
            }
        }
        int mask = pressMask;
        for (int i = 0; i < pressed.slotCount(); i++) {
            mask &= pressed.slot(i).rules().audience() == Audience.OWNER ? ~(1 << i) : -1;
        }
        return mask;
    }

    /** Whether held words from a peer are well formed, finite and in range. */
    public boolean isAcceptable(int[] quantised, int at, int[] scratch) {
        System.arraycopy(quantised, at, scratch, 0, held.words());
        held.dequantise(scratch, 0);
        for (int i = 0; i < held.slotCount(); i++) {
            if (!held.slot(i).isWellFormed(scratch, 0) || !held.slot(i).isInRange(scratch, 0)) {
                return false;
            }
        }
        return true;
    }

    private void writePresses(int mask, Component input, int[] scratch) {
        for (int i = 0; i < pressed.words(); i++) {
            scratch[i] = mask >>> i & 1;
        }
        pressed.apply(scratch, 0, input);
    }
}
