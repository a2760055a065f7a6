package dev.presage.clientapp.view;

import java.util.function.Consumer;

/** The keyboard and the mouse, as they are in this frame. The client implements this; games do not. */
public interface Keys {
    /** One action of the player's, on one or more keys. */
    interface Button {
        /** Whether one of its keys is down. The shortest tap stays down for long enough that a tick sees it. */
        boolean isDown();

        /** True in exactly one frame for each time that one of its keys goes down. */
        boolean wasPressed();
    }

    /** A line of text that the player can type, from {@link #bindText}. The window draws it while it is open. */
    interface TextEntry {
        /** Opens it as its keys do, and discards any other that is open. */
        void open();

        /** Whether the player is typing. All buttons are then up, and {@link Keys#moveX()} and {@link Keys#moveY()} are 0. */
        boolean isOpen();

        /** What has been typed so far. It is a live view, and empty while the entry is closed. */
        CharSequence text();
    }

    /**
     * Binds an action, and lists it in the key help.
     *
     * @param action a word or two for the help, such as "jump"
     * @param keys letters, the digits 5 to 9 and 0, "Space", "Shift", "Ctrl", "Enter", "Left click" or "Right click"
     * @throws IllegalArgumentException for any other key
     */
    Button bind(String action, String... keys);

    /**
     * Binds keys that open a line of text, such as for chat, and lists them in the key help. The player types in their own
     * keyboard layout, erases with Backspace and pastes with Ctrl+V, Cmd+V or Shift+Insert. Enter ends the line, and Esc
     * discards it.
     *
     * @param action a word or two for the help and the prompt, such as "chat"
     * @param maxChars the longest text, from 1 to 1,000, as {@link String#length()} counts
     * @param onEnter takes the text, before the next frame. It is stripped, not empty, and free of control characters
     * @param keys as for {@link #bind}; none if only {@link TextEntry#open()} opens it
     * @throws IllegalArgumentException for any other key, or length
     */
    default TextEntry bindText(String action, int maxChars, Consumer<String> onEnter, String... keys) {
        throw new UnsupportedOperationException("These keys take no text. Override bindText(...) in "
                + getClass().getName() + ".");
    }

    /** 1 for D or the right arrow, -1 for A or the left arrow, otherwise 0. */
    float moveX();

    /** 1 for W or the up arrow, -1 for S or the down arrow, otherwise 0. */
    float moveY();

    /** Where the mouse points in the world, under the last {@link Canvas#lookDown} camera. */
    float pointerX();

    /** See {@link #pointerX()}. */
    float pointerY();
}
