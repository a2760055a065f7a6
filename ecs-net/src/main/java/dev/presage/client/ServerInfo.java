package dev.presage.client;

import dev.presage.client.internal.ClientOptions;
import dev.presage.client.internal.Connector;
import dev.presage.connection.internal.PlainText;
import dev.presage.connection.internal.Protocol;
import dev.presage.connection.internal.SettingsCodec;
import dev.presage.game.MatchSettings;
import dev.presage.transport.TransportException;
import dev.presage.transport.internal.ClientTransport;
import dev.presage.transport.internal.Messages;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import dev.presage.wire.internal.MalformedException;
import java.util.ArrayList;
import java.util.List;

/** What a server says about itself to someone who has not joined. */
public final class ServerInfo {
    private static final long POLL_NANOS = 2_000_000;
    private static final int MAX_NAME_BYTES = 128;

    private final String gameName;
    private final int players;
    private final MatchSettings settings;

    private ServerInfo(BitReader in) {
        gameName = PlainText.name(in.text(MAX_NAME_BYTES));
        players = in.count(4, Integer.MAX_VALUE);
        settings = SettingsCodec.read(in);
    }

    static ServerInfo ask(ClientOptions options) {
        List<ServerInfo> answers = new ArrayList<>();
        List<String> refusals = new ArrayList<>();
        try (ClientTransport transport = options.openTransport()) {
            BitWriter query = Protocol.startGreeting(new BitWriter(Long.BYTES), Protocol.QUERY);
            Connector connector = new Connector(
                    transport,
                    () -> query,
                    (delivery, message, length, ageNanos) -> read(message, length, answers, refusals));
            long start = System.nanoTime();
            long last = 0;
            while (answers.isEmpty() && refusals.isEmpty() && last < options.joinTimeout.toNanos()) {
                long now = System.nanoTime() - start;
                connector.dial(now, now - last, 0);
                last = now;
                java.util.concurrent.locks.LockSupport.parkNanos(POLL_NANOS);
            }
            if (answers.isEmpty()) {
                throw new TransportException(
                        refusals.isEmpty()
                                ? Connector.noAnswer(transport, options.joinTimeout)
                                : "The server refused this client. " + refusals.get(0));
            }
            return answers.get(0);
        }
    }

    private static void read(byte[] message, int length, List<ServerInfo> answers, List<String> refusals) {
        try {
            BitReader in = new BitReader().wrap(message, length);
            if (Messages.isRefusal(message, length)) {
                refusals.add(Connector.reasonOf(message, length));
            } else if (in.bits(8) == Protocol.INFO) {
                answers.add(new ServerInfo(in));
            }
        } catch (MalformedException ignored) {
            // The query is repeated.
        }
    }

    public String gameName() {
        return gameName;
    }

    public int players() {
        return players;
    }

    public MatchSettings settings() {
        return settings;
    }
}
