package dev.presage.server.internal;

import dev.presage.aeron.internal.AeronServerTransport;
import dev.presage.authority.internal.Authority;
import dev.presage.authority.internal.Match;
import dev.presage.connection.internal.Goodbye;
import dev.presage.encryption.internal.SecureServerTransport;
import dev.presage.game.MatchSettings;
import dev.presage.replication.internal.ReplicationSettings;
import dev.presage.replication.internal.Replicator;
import dev.presage.schema.internal.ValueProblems;
import dev.presage.security.ServerKey;
import dev.presage.transport.internal.RoomCode;
import dev.presage.transport.internal.ServerTransport;
import java.time.Clock;
import java.time.Duration;
import java.util.function.BiFunction;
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

    /** The most that write snapshots at once. One processor is left to the network thread. */
    public int encodingThreads = Runtime.getRuntime().availableProcessors() - 1;

    public @Nullable ServerKey key;
    public @Nullable String serverId;

    /** Puts a tool, such as a recorder, between the sessions and the match that has just started. */
    public BiFunction<Authority, Replicator, Match> steering = (authority, replicator) -> authority;

    /** What a host of rooms sets: this room's code, the seats that it shares, and what players are told at its end. */
    public String room = RoomCode.NONE;

    public @Nullable Seats seats;
    public Goodbye goodbye = Goodbye.SHUTDOWN;

    /** What a fake match replaces. */
    public Supplier<ServerTransport> transport = () -> AeronServerTransport.listen(bindHost, port, maxClients);

    public Clock tokenClock = Clock.systemUTC();
    public ValueProblems problems = ValueProblems.logOncePerField();

    /** The tick before the first. Every other counter starts near it, so a test can begin just below their wrap. */
    public long startTick;

    /** Whether the match may wait for its recording's disk. */
    public boolean virtualTime;

    public static ServerOptions of(HoldsServerOptions plugin) {
        return plugin.options;
    }

    public ServerTransport openTransport() {
        ServerTransport plain = transport.get();
        return key == null ? plain : SecureServerTransport.wrap(plain, key, serverId, tokenClock);
    }

    public ReplicationSettings replication() {
        return new ReplicationSettings(
                viewRadius, bytesPerSecond, history.compareTo(maxRewind) < 0 ? maxRewind : history);
    }
}
