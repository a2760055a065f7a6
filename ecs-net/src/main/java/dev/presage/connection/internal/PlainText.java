package dev.presage.connection.internal;

/** Makes a peer's words safe to log and to show. */
public final class PlainText {
    public static final int MAX_NAME_CHARS = 32;

    private static final int ZERO_WIDTH_JOINER = 0x200D;
    private static final int ZERO_WIDTH_NON_JOINER = 0x200C;

    private PlainText() {}

    public static String name(String name) {
        String clean = line(name, MAX_NAME_CHARS);
        return clean.isEmpty() ? "player" : clean;
    }

    /** One line, with a space for each char that could break it, recolour a terminal or reverse what follows. */
    public static String line(String text, int maxChars) {
        StringBuilder clean = new StringBuilder();
        for (int codePoint : text.codePoints().toArray()) {
            if (clean.length() + Character.charCount(codePoint) > maxChars) {
                break;
            }
            clean.appendCodePoint(isPlain(codePoint) ? codePoint : ' ');
        }
        return clean.toString().strip();
    }

    private static boolean isPlain(int codePoint) {
        return switch (Character.getType(codePoint)) {
            case Character.CONTROL, Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR, Character.SURROGATE ->
                false;
            case Character.FORMAT -> codePoint == ZERO_WIDTH_JOINER || codePoint == ZERO_WIDTH_NON_JOINER;
            default -> true;
        };
    }
}
