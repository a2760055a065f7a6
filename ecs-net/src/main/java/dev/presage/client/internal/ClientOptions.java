package dev.presage.client.internal;

import com.artemis.BaseSystem;
import dev.presage.aeron.internal.AeronClientTransport;
import dev.presage.clientworld.internal.ClientWorld;
import dev.presage.connection.internal.PlainText;
import dev.presage.encryption.internal.SecureClientTransport;
import dev.presage.interpolation.InterpolationSystem;
import dev.presage.prediction.PredictionSystem;
import dev.presage.prediction.ReconciliationSystem;
import dev.presage.schema.internal.ValueProblems;
import dev.presage.security.ConnectToken;
import dev.presage.smoothing.SmoothingSystem;
import dev.presage.transport.Link;
import dev.presage.transport.internal.ClientTransport;
import dev.presage.transport.internal.RoomCode;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** How a client is set up. {@code ClientPlugin} documents and checks each value. */
public final class ClientOptions {
    public static final int DEFAULT_PORT = 27960;

    private static final int MAX_PORT = 65535;

    public String name = "player";
    public String room = RoomCode.NONE;
    public @Nullable Record joinRequest;
    public Link link = Link.NONE;
    public @Nullable ConnectToken token;
    public Duration joinTimeout = Duration.ofSeconds(10);
    public Duration pendingLimit = ClientWorld.DEFAULT_PENDING_LIMIT;
    public Duration history = ClientWorld.DEFAULT_HISTORY;
    public BaseSystem reconciliation = new ReconciliationSystem();
    public BaseSystem prediction = new PredictionSystem();
    public BaseSystem smoothing = new SmoothingSystem();
    public BaseSystem interpolation = new InterpolationSystem();
    public ValueProblems problems = ValueProblems.logOncePerField();

    public boolean ignoresRemoteEntities;

    /** Whether no time passes while the client waits, so that it must not. */
    public boolean virtualTime;

    /** Null until the game switches diagnostics on or off. */
    public @Nullable Boolean diagnostics;

    /** What a fake match replaces. */
    public @Nullable Supplier<ClientTransport> transport;

    public static ClientOptions of(HoldsClientOptions plugin) {
        return plugin.options;
    }

    /** Takes {@code host}, {@code host:port} or {@code [ipv6]:port}. */
    public void setAddress(String address) {
        java.util.regex.Matcher parts = java.util.regex.Pattern.compile(
                        "(?:\\[([^\\]\\s]+)]|([^:\\s\\[\\]/]+))(?::(\\d{1,5}))?")
                .matcher(address.strip());
        int port = !parts.matches() ? 0 : parts.group(3) == null ? DEFAULT_PORT : Integer.parseInt(parts.group(3));
        if (port < 1 || port > MAX_PORT) {
            throw new IllegalArgumentException("'" + PlainText.line(address, 100)
                    + "' is not a server's address. Write HOST:PORT with a port from 1 to " + MAX_PORT
                    + ", as in example.org:27960 or [::1]:27960.");
        }
        String host = parts.group(1) == null ? parts.group(2) : parts.group(1);
        transport = () -> AeronClientTransport.connect(host, port);
    }

    public ClientTransport openTransport() {
        ClientTransport plain = Objects.requireNonNull(transport).get();
        plain.degrade(link);
        return token == null ? plain : SecureClientTransport.wrap(plain, token);
    }
}
