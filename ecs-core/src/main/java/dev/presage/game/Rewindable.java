package dev.presage.game;

import java.nio.ByteBuffer;

/**
 * For a simulation system with state of its own, outside components. A client saves that state after every tick, and
 * restores it before a replay. It is never sent, so what the server must be able to correct belongs in a component.
 */
public interface Rewindable {
    /** Writes the state. If the buffer overflows, this is called again with a larger one. */
    void save(ByteBuffer state);

    /** Reads back what {@link #save} wrote. */
    void restore(ByteBuffer state);
}
