package dev.presage.cause.internal;

import dev.presage.clientworld.internal.ClientWorld;
import dev.presage.connection.internal.ClientTool;
import dev.presage.game.internal.Service;
import dev.presage.transport.internal.Connection;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Starts and stops diagnostics as the game says. While they are off, nothing of them exists. */
public final class DiagnosticsSwitch extends Service implements ClientTool {
    private final ClientWorld client;
    private @Nullable Boolean chosen;
    private @Nullable Supplier<ServerCauses> nearbyServer;
    private @Nullable ClientCauses causes;

    public DiagnosticsSwitch(ClientWorld client, @Nullable Boolean chosen) {
        this.client = client;
        this.chosen = chosen;
    }

    public void choose(boolean on) {
        chosen = on;
    }

    public boolean isOn() {
        return chosen != null && chosen;
    }

    /** Unless the game has chosen, a fake match's server is asked for causes directly, so the link carries none. */
    public void askDirectly(Supplier<ServerCauses> server) {
        nearbyServer = server;
    }

    @Override
    public void update(int playerId, Connection connection, BitWriter out, long nowNanos, long rttNanos) {
        boolean direct = chosen == null && nearbyServer != null;
        if (causes != null && !(causes.usesConnection() ? isOn() : direct)) {
            stop();
        }
        if (causes == null && (isOn() || direct)) {
            causes = new ClientCauses(client, playerId, direct ? nearbyServer : null);
        }
        if (causes != null) {
            causes.update(connection, out, nowNanos, rttNanos);
        }
    }

    @Override
    public void onAnswer(BitReader in) {
        if (causes != null) {
            causes.onAnswer(in);
        }
    }

    @Override
    public void stop() {
        ClientCauses stopping = causes;
        causes = null;
        if (stopping != null) {
            stopping.close();
        }
    }
}
