package dev.presage.clientapp.internal.input;

import com.artemis.Component;
import dev.presage.schema.Held;
import dev.presage.schema.Pressed;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Guesses from names and types what the fields of a game's input component are for. */
final class InputFields {
    private static final Pattern ACROSS =
            Pattern.compile("(?i)(move|walk|dir|direction|axis|d)?_?x|steer.*|turn|strafe|horizontal");
    private static final Pattern ALONG =
            Pattern.compile("(?i)(move|walk|dir|direction|axis|d)?_?y|throttle|thrust|forward|vertical");
    private static final Pattern DEPTH = Pattern.compile("(?i)(move|walk|dir|direction|axis|d)?_?z");
    private static final Set<Class<?>> NUMBERS =
            Set.of(float.class, double.class, byte.class, short.class, int.class, long.class);
    private static final Set<String> DIRECTIONS = Set.of("left", "right", "up", "down", "forward", "back", "backward");

    private final List<Field> buttons = new ArrayList<>();
    private final List<Field> directions = new ArrayList<>();
    private final @Nullable Field across;
    private final @Nullable Field along;

    /** A 3D camera looks along -z, so that is where "forward" must lead. */
    private final int alongSign;

    InputFields(Class<? extends Component> type) {
        List<Field> numbers = new ArrayList<>();
        for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
            for (Field field : owner.getDeclaredFields()) {
                sort(field, numbers);
            }
        }
        Field namedAcross = take(numbers, ACROSS);
        Field depth = take(numbers, DEPTH);
        Field namedAlong = depth != null ? depth : take(numbers, ALONG);
        boolean guess = namedAcross == null && namedAlong == null && directions.isEmpty();
        across = guess && !numbers.isEmpty() ? numbers.get(0) : namedAcross;
        along = guess && numbers.size() > 1 ? numbers.get(1) : namedAlong;
        alongSign = depth == null ? 1 : -1;
    }

    List<Field> buttons() {
        return buttons;
    }

    static boolean isPress(Field button) {
        return button.isAnnotationPresent(Pressed.class);
    }

    /** Each axis is -1, 0 or 1. */
    void move(Component input, int x, int y) {
        setNumber(across, input, x);
        setNumber(along, input, y * alongSign);
        for (Field direction : directions) {
            boolean isDown = switch (direction.getName()) {
                case "left" -> x < 0;
                case "right" -> x > 0;
                case "up", "forward" -> y > 0;
                default -> y < 0;
            };
            set(direction, input, isDown);
        }
    }

    static void set(Field field, Component input, Object value) {
        try {
            field.set(input, value);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(field + " cannot be written. Make it public and not final.", e);
        }
    }

    private static void setNumber(@Nullable Field field, Component input, int value) {
        if (field != null) {
            // Reflection widens a byte to every numeric type.
            set(field, input, (byte) value);
        }
    }

    private void sort(Field field, List<Field> numbers) {
        if (!isPress(field) && !field.isAnnotationPresent(Held.class)) {
            return;
        }
        field.setAccessible(true);
        if (field.getType() == boolean.class) {
            (!isPress(field) && DIRECTIONS.contains(field.getName()) ? directions : buttons).add(field);
        } else if (NUMBERS.contains(field.getType())) {
            numbers.add(field);
        }
    }

    private static @Nullable Field take(List<Field> fields, Pattern name) {
        for (int i = 0; i < fields.size(); i++) {
            if (name.matcher(fields.get(i).getName()).matches()) {
                return fields.remove(i);
            }
        }
        return null;
    }
}
