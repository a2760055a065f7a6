package dev.presage.client.internal;

import com.artemis.World;
import dev.presage.cause.internal.ClientCauses;
import dev.presage.clientworld.internal.ClientAssembly;
import dev.presage.transport.internal.Connection;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import org.jspecify.annotations.Nullable;

/** Starts and stops diagnostics as the options say. While they are off, nothing of them exists. */
final class DiagnosticsSwitch {
    private final World world;
    private final ClientAssembly client;
    private final ClientOptions options;
    private @Nullable ClientCauses causes;

    DiagnosticsSwitch(World world, ClientAssembly client, ClientOptions options) {
        this.world = world;
        this.client = client;
        this.options = options;
    }

    /** Call once in each frame of a match, between ticks. */
    void update(int playerId, @Nullable Connection connection, BitWriter out, long nowNanos, long rttNanos) {
        boolean direct = !options.diagnosticsChosen && options.nearbyServer != null;
        if (causes != null && !(causes.usesConnection() ? options.diagnostics : direct)) {
            stop();
        }
        if (causes == null && (options.diagnostics || direct)) {
            causes = new ClientCauses(world, client, playerId, direct ? options.nearbyServer : null);
        }
        if (causes != null) {
            causes.update(connection, out, nowNanos, rttNanos);
        }
    }

    void onAnswer(BitReader in) {
        if (causes != null) {
            causes.onAnswer(in);
        }
    }

    void stop() {
        ClientCauses stopping = causes;
        causes = null;
        if (stopping != null) {
            stopping.close();
        }
    }
}
