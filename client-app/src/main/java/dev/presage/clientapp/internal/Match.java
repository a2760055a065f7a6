package dev.presage.clientapp.internal;

import dev.presage.clientapp.internal.session.ServerTarget;
import dev.presage.game.NetGame;
import dev.presage.serverapp.internal.hosting.HostedServer;
import org.jspecify.annotations.Nullable;

/** The match to join. If this process hosts it, closing it stops the server and its opponents. */
record Match(
        NetGame game,
        ServerTarget destination,
        @Nullable HostedServer server,
        @Nullable Opponents opponents,
        Invitation invitation)
        implements AutoCloseable {
    /** Call it in each frame. It throws whatever has stopped the hosted server or its opponents. */
    void update() {
        invitation.update();
        if (server != null) {
            server.checkAlive();
        }
        if (opponents != null) {
            opponents.checkAlive();
        }
    }

    @Override
    public void close() {
        try (server;
                opponents;
                invitation) {
            // All are closed, the server last.
        }
    }
}
