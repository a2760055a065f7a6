package dev.presage.server.room.internal;

import dev.presage.transport.internal.Delivery;
import dev.presage.transport.internal.Peer;
import dev.presage.transport.internal.ServerTransport.PeerListener;

/** A connection that the router has handed over, with the hello that its room has yet to read. */
record Arrival(Peer peer, Peer.Poller poller, Relay relay, byte[] hello, long arrivedNanos) {
    /** The transport's listener for a connection, which passes on first to the router and then to the room. */
    static final class Relay implements PeerListener {
        PeerListener target;

        Relay(PeerListener target) {
            this.target = target;
        }

        @Override
        public void onMessage(Delivery delivery, byte[] message, int length, long ageNanos) {
            target.onMessage(delivery, message, length, ageNanos);
        }

        @Override
        public void onClosed() {
            target.onClosed();
        }
    }
}
