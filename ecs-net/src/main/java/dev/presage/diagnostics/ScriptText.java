package dev.presage.diagnostics;

import dev.presage.connection.internal.PlainText;
import dev.presage.schema.internal.ComponentLayout;
import dev.presage.schema.internal.InputLayout;
import dev.presage.schema.internal.Slot;
import java.math.BigInteger;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/**
 * Writes and reads a script as one line: {@code seed 3 | 12 idle; 2 moveX=1.0; 1 moveX=1.0 dash | 5 idle}. Each player
 * follows a bar, and each step gives a number of ticks and the fields that are not at rest.
 */
final class ScriptText {
    private final InputLayout layout;
    private final int[] idle;

    /** The word for a step with no field, which must not be the name of a press. */
    private final String rest;

    ScriptText(InputLayout layout) {
        this.layout = layout;
        idle = Input.idle(layout).held();
        rest = indexOf("idle", layout.pressed()) < 0 ? "idle" : "-";
    }

    String format(InputScript script) {
        StringJoiner line = new StringJoiner(" | ").add("seed " + script.seed());
        for (List<Input> inputs : script.players()) {
            StringJoiner steps = new StringJoiner("; ").setEmptyValue("0 " + rest);
            int start = 0;
            for (int i = 1; i <= inputs.size(); i++) {
                if (i == inputs.size() || !inputs.get(i).equals(inputs.get(start))) {
                    steps.add((i - start) + " " + format(inputs.get(start)));
                    start = i;
                }
            }
            line.add(steps.toString());
        }
        return line.toString();
    }

    InputScript parse(String text, int mostTicks, int mostPlayers) {
        String[] parts = text.strip().split("\\s*\\|\\s*", -1);
        if (parts.length < 2
                || parts.length > 1 + mostPlayers
                || !parts[0].matches("seed -?\\d{1,19}")
                || seedOf(parts[0]).bitLength() >= Long.SIZE) {
            throw unreadable(text, "they need a seed and 1 to " + mostPlayers + " players");
        }
        List<List<Input>> players = new ArrayList<>();
        for (int place = 1; place < parts.length; place++) {
            List<Input> inputs = new ArrayList<>();
            for (String step : parts[place].split("\\s*;\\s*", -1)) {
                String[] words = step.split("\\s+", -1);
                if (!words[0].matches("\\d{1,9}") || Integer.parseInt(words[0]) > mostTicks - inputs.size()) {
                    throw unreadable(
                            step, "a step starts with its ticks, of which there may be " + mostTicks + " in all");
                }
                inputs.addAll(Collections.nCopies(Integer.parseInt(words[0]), parse(words)));
            }
            players.add(inputs);
        }
        return new InputScript(seedOf(parts[0]).longValue(), players);
    }

    private String format(Input input) {
        StringJoiner fields = new StringJoiner(" ").setEmptyValue(rest);
        int[] held = input.held();
        for (int i = 0; i < layout.held().slotCount(); i++) {
            Slot slot = layout.held().slot(i);
            if (!slot.isSame(held, 0, idle, 0)) {
                fields.add(nameOf(slot) + '=' + URLEncoder.encode(slot.format(held, 0), StandardCharsets.UTF_8));
            }
        }
        for (int i = 0; i < layout.pressed().slotCount(); i++) {
            if (input.isPressed(i)) {
                fields.add(nameOf(layout.pressed().slot(i)));
            }
        }
        return fields.toString();
    }

    private Input parse(String[] words) {
        int[] held = idle.clone();
        int presses = 0;
        for (int i = 1; i < words.length; i++) {
            String[] pair = words[i].split("=", 2);
            int field = indexOf(pair[0], pair.length == 1 ? layout.pressed() : layout.held());
            if (field < 0 && !words[i].equals(rest)) {
                throw unreadable(words[i], layout.type().getSimpleName() + " has no such field");
            } else if (pair.length == 2) {
                set(layout.held().slot(field), held, pair[1]);
            } else if (field >= 0) {
                presses |= 1 << field;
            }
        }
        return new Input(held, presses);
    }

    private void set(Slot slot, int[] held, String encoded) {
        int at = slot.offset();
        try {
            String value = URLDecoder.decode(encoded, StandardCharsets.UTF_8);
            switch (slot.kind()) {
                case BOOLEAN, ENUM -> {
                    held[at] = 0;
                    while (layout.held().isWellFormed(held, 0)
                            && !slot.format(held, 0).equals(value)) {
                        held[at]++;
                    }
                }
                case STRING -> setText(slot, held, value);
                case LONG -> {
                    held[at] = (int) Long.parseLong(value);
                    held[at + 1] = (int) (Long.parseLong(value) >> Integer.SIZE);
                }
                case FLOAT -> slot.setNumber(held, 0, Float.parseFloat(value));
                default -> slot.setNumber(held, 0, Double.parseDouble(value));
            }
        } catch (IllegalArgumentException e) {
            throw unreadable(encoded, slot.name() + " cannot hold that");
        }
        if (!layout.held().isWellFormed(held, 0)) {
            throw unreadable(encoded, slot.name() + " cannot hold that");
        }
    }

    private static void setText(Slot slot, int[] held, String quoted) {
        Arrays.fill(held, slot.offset(), slot.offset() + slot.words(), 0);
        if (quoted.equals("null")) {
            return;
        }
        int length = quoted.length() - 2;
        if (length < 0 || length > slot.rules().maxLength()) {
            throw new IllegalArgumentException(quoted);
        }
        held[slot.offset()] = length + 1;
        for (int i = 0; i < length; i++) {
            held[slot.offset() + 1 + i / 2] |= quoted.charAt(i + 1) << i % 2 * Character.SIZE;
        }
    }

    private static BigInteger seedOf(String part) {
        return new BigInteger(part.substring("seed ".length()));
    }

    private static int indexOf(String name, ComponentLayout fields) {
        return IntStream.range(0, fields.slotCount())
                .filter(i -> nameOf(fields.slot(i)).equals(name))
                .findFirst()
                .orElse(-1);
    }

    private static String nameOf(Slot slot) {
        return slot.name().substring(slot.name().indexOf('.') + 1);
    }

    private static IllegalArgumentException unreadable(String part, String why) {
        return new IllegalArgumentException("The inputs cannot be read at '" + PlainText.line(part, 60) + "': " + why
                + ". Copy them from a failure, as in \"seed 1 | 12 idle; 2 moveX=1.0 jump\".");
    }
}
