package dev.presage.clientapp.view;

/** The keyboard and the mouse, as they are in this frame. The client implements this; games do not. */
public interface Keys {
    /** One action of the player's, on one or more keys. */
    interface Button {
        /** Whether one of its keys is down. The shortest tap stays down for long enough that a tick sees it. */
        boolean isDown();

        /** True in exactly one frame for each time that one of its keys goes down. */
        boolean wasPressed();
    }

    /**
     * Binds an action, and lists it in the key help.
     *
     * @param action a word or two for the help, such as "jump"
     * @param keys letters, the digits 5 to 9 and 0, "Space", "Shift", "Ctrl", "Enter", "Left click" or "Right click"
     * @throws IllegalArgumentException for any other key
     */
    Button bind(String action, String... keys);

    /** 1 for D or the right arrow, -1 for A or the left arrow, otherwise 0. */
    float moveX();

    /** 1 for W or the up arrow, -1 for S or the down arrow, otherwise 0. */
    float moveY();

    /** Where the mouse points in the world, under the last {@link Canvas#lookDown} camera. */
    float pointerX();

    /** See {@link #pointerX()}. */
    float pointerY();
}
