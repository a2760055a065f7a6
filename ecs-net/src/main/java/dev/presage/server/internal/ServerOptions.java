package dev.presage.server.internal;

import dev.presage.aeron.internal.AeronServerTransport;
import dev.presage.encryption.internal.SecureServerTransport;
import dev.presage.game.MatchSettings;
import dev.presage.recordfile.internal.RecordFile;
import dev.presage.replication.internal.ReplicationSettings;
import dev.presage.schema.internal.ValueProblems;
import dev.presage.security.ServerKey;
import dev.presage.transport.internal.ServerTransport;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** How a server is set up. {@code ServerPlugin} documents and checks each value. */
public final class ServerOptions {
    public MatchSettings settings = MatchSettings.defaults();
    public String bindHost = "127.0.0.1";
    public int port;
    public int maxClients = 512;
    public float viewRadius = ReplicationSettings.DEFAULT.viewRadius();
    public int bytesPerSecond = ReplicationSettings.DEFAULT.bytesPerSecond();
    public Duration history = ReplicationSettings.DEFAULT.history();
    public Duration gracePeriod = Duration.ofSeconds(30);
    public Duration maxRewind = Duration.ofMillis(600);
    public Duration interpolationAllowance = Duration.ofMillis(100);
    public boolean diagnosticsAllowed = true;
    public @Nullable ServerKey key;
    public @Nullable String serverId;
    public @Nullable Path recording;

    /** What a fake match replaces. */
    public Supplier<ServerTransport> transport = () -> AeronServerTransport.listen(bindHost, port, maxClients);

    public ValueProblems problems = ValueProblems.logOncePerField();

    /** The tick before the first. Every other counter starts near it, so a test can begin just below their wrap. */
    public long startTick;

    /** Whether the match may wait for its recording's disk. */
    public boolean virtualTime;

    @Nullable
    RecordFile replayed;

    public static ServerOptions of(HoldsServerOptions plugin) {
        return plugin.options;
    }

    /** Has a recording steer the match in place of its clients, with the settings that it was made with. */
    public void replay(RecordFile file) {
        replayed = file;
        recording = null;
        settings = file.head().settings();
        startTick = file.head().startTick();
        history = file.head().history();
        maxRewind = history;
    }

    ServerTransport openTransport() {
        ServerTransport plain = transport.get();
        return key == null ? plain : SecureServerTransport.wrap(plain, key, serverId, java.time.Clock.systemUTC());
    }

    ReplicationSettings replication() {
        return new ReplicationSettings(
                viewRadius, bytesPerSecond, history.compareTo(maxRewind) < 0 ? maxRewind : history);
    }
}
