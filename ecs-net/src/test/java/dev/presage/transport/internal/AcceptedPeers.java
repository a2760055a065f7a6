package dev.presage.transport.internal;

import java.util.ArrayList;
import java.util.List;

/** Keeps the peers that a server accepts, each with its own inbox. */
public final class AcceptedPeers implements ServerTransport.Acceptor {
    public final List<Peer> peers = new ArrayList<>();
    public final List<Inbox> inboxes = new ArrayList<>();
    public boolean admitting = true;

    @Override
    public ServerTransport.PeerListener accept(Peer peer) {
        if (admitting) {
            peer.admit();
        }
        Inbox inbox = new Inbox();
        peers.add(peer);
        inboxes.add(inbox);
        return inbox;
    }
}
