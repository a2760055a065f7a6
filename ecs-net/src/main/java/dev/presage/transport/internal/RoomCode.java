package dev.presage.transport.internal;

import java.util.Locale;
import java.util.random.RandomGenerator;
import java.util.regex.Pattern;

/** The names of rooms. They come from peers, so they hold nothing that a path, a log or a label would read as more. */
public final class RoomCode {
    /** What a client asks for when any room with space will do, and the code of a server that has no rooms. */
    public static final String NONE = "";

    public static final int MAX_CHARS = 32;

    private static final Pattern FORM = Pattern.compile("[A-Za-z0-9_-]{1," + MAX_CHARS + "}");

    /** No vowels to spell a word with, and nothing that is easily misread. */
    private static final String GENERATED_FROM = "BCDFGHJKMNPQRSTVWXZ23456789";

    private static final int GENERATED_CHARS = 6;

    private RoomCode() {}

    /** Returns the code in upper case, without surrounding spaces. The error does not quote what may be a secret. */
    public static String of(String text) {
        String code = text.strip();
        if (!isValid(code)) {
            throw new IllegalArgumentException("That is not a room code. Use 1 to " + MAX_CHARS
                    + " of the letters A to Z, digits, hyphens and underscores.");
        }
        return code.toUpperCase(Locale.ROOT);
    }

    public static boolean isValid(String code) {
        return FORM.matcher(code).matches();
    }

    public static String generate(RandomGenerator random) {
        StringBuilder code = new StringBuilder();
        while (code.length() < GENERATED_CHARS) {
            code.append(GENERATED_FROM.charAt(random.nextInt(GENERATED_FROM.length())));
        }
        return code.toString();
    }
}
