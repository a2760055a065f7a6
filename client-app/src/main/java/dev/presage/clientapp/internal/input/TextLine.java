package dev.presage.clientapp.internal.input;

import dev.presage.clientapp.view.Keys;
import java.text.BreakIterator;
import java.util.Locale;
import java.util.function.Consumer;

/** A line of text that the player types. */
public final class TextLine implements Keys.TextEntry {
    static final int MOST_CHARS = 1000;

    private final String label;
    private final int maxChars;
    private final Consumer<String> onEnter;
    private final Consumer<TextLine> opener;
    private final StringBuilder text = new StringBuilder();
    private boolean open;

    TextLine(String label, int maxChars, Consumer<String> onEnter, Consumer<TextLine> opener) {
        if (maxChars < 1 || maxChars > MOST_CHARS) {
            throw new IllegalArgumentException("The text for '" + label + "' is limited to " + maxChars
                    + " chars. Choose from 1 to " + MOST_CHARS + ".");
        }
        this.label = label;
        this.maxChars = maxChars;
        this.onEnter = onEnter;
        this.opener = opener;
    }

    public String label() {
        return label;
    }

    @Override
    public void open() {
        opener.accept(this);
        open = true;
    }

    @Override
    public boolean isOpen() {
        return open;
    }

    @Override
    public CharSequence text() {
        return text;
    }

    /** Adds as many whole characters as fit. Line breaks and other control characters become spaces. */
    void append(String more) {
        for (int i = 0; i < more.length(); ) {
            int character = more.codePointAt(i);
            i += Character.charCount(character);
            if (text.length() + Character.charCount(character) > maxChars) {
                return;
            }
            int type = Character.getType(character);
            boolean unprintable = type == Character.CONTROL
                    || type == Character.SURROGATE
                    || type == Character.LINE_SEPARATOR
                    || type == Character.PARAGRAPH_SEPARATOR;
            text.appendCodePoint(unprintable ? ' ' : character);
        }
    }

    /** Removes what the player sees as the last character, with its accents. */
    void erase() {
        if (!text.isEmpty()) {
            BreakIterator characters = BreakIterator.getCharacterInstance(Locale.ROOT);
            characters.setText(text.toString());
            text.setLength(characters.preceding(text.length()));
        }
    }

    void enter() {
        String entered = text.toString().strip();
        cancel();
        if (!entered.isEmpty()) {
            onEnter.accept(entered);
        }
    }

    void cancel() {
        open = false;
        text.setLength(0);
    }
}
