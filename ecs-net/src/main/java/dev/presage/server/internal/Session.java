package dev.presage.server.internal;

import dev.presage.connection.internal.Hello;
import dev.presage.connection.internal.Welcome;
import dev.presage.transport.internal.Peer;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.MalformedException;

/** What a {@link Handshake} leads to: a player's stay, or the news that it is over. */
interface Session {
    Welcome welcome(Hello hello, double arrivalSeconds);

    boolean isOn(Peer connection);

    /** Moves to a connection on which the client has proved itself, or returns false if it is too late for that. */
    boolean attach(Peer connection);

    /** Throws {@link MalformedException} for a bad message. */
    void onMessage(int type, BitReader in, long ageNanos);

    /** Closes the connection, not the session. */
    void close();
}
