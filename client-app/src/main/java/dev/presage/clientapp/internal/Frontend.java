package dev.presage.clientapp.internal;

import dev.presage.clientapp.internal.session.Client;
import dev.presage.game.InputSystem;
import dev.presage.lan.LanMatch;
import org.jspecify.annotations.Nullable;

/** What surrounds a player's world in each frame. The defaults are those of a headless client. */
interface Frontend extends AutoCloseable {
    Frontend HEADLESS = new Frontend() {};

    /** The cap when the user has not chosen one. */
    default double framesPerSecond() {
        return 60;
    }

    /** Shows a frame while there is no world yet. Returns false if the player has given up. */
    default boolean showWaiting(String notice) {
        return true;
    }

    /** Shows why a match is over. Returns false once the player has moved on, or if there is no window to read it in. */
    default boolean showEnding(String reason) {
        return false;
    }

    /** Searches the local network, and lists what it finds. */
    default void openMatchList() {}

    /** The match for which the player has left this one, if any. It is returned once. */
    default @Nullable LanMatch takeChoice() {
        return null;
    }

    /** Learns the match, and returns the system that reads the player's keys, if there are any. */
    default @Nullable InputSystem<?> prepare(Match match, ClassLoader gameLoader) {
        return null;
    }

    default void attach(Client client) {}

    /** Runs right before the world does. Returns false once the player wants to leave. */
    default boolean beforeFrame(float deltaSeconds) {
        return true;
    }

    default void afterFrame() {}

    /** The last frame, as a PNG file's bytes. */
    default byte[] screenshot() {
        throw new IllegalStateException("A headless client draws nothing.");
    }

    @Override
    default void close() {}
}
