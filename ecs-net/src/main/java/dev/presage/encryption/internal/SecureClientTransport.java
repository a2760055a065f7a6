package dev.presage.encryption.internal;

import dev.presage.security.ConnectToken;
import dev.presage.security.internal.Crypto;
import dev.presage.security.internal.TokenParts;
import dev.presage.transport.Link;
import dev.presage.transport.internal.ClientConnection;
import dev.presage.transport.internal.ClientTransport;
import dev.presage.transport.internal.WireBytes;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Shows a connect token on each connection of a transport, and encrypts its messages. */
public final class SecureClientTransport implements ClientTransport {
    private final ClientTransport inner;
    private final TokenParts token;
    private final long runId = ByteBuffer.wrap(Crypto.random(Long.BYTES)).getLong();

    private SecureClientTransport(ClientTransport inner, TokenParts token) {
        this.inner = inner;
        this.token = token;
    }

    public static SecureClientTransport wrap(ClientTransport inner, ConnectToken token) {
        return new SecureClientTransport(inner, TokenParts.parse(token.encode()));
    }

    @Override
    public ClientConnection open() {
        TokenHello hello = new TokenHello(runId, Crypto.random(TokenHello.RANDOM_BYTES), token.sealed());
        return new SecureConnection(inner.open(), token.claims(), hello.toMessage());
    }

    @Override
    public void degrade(Link link) {
        inner.degrade(link);
    }

    @Override
    public String serverAddress() {
        return inner.serverAddress();
    }

    @Override
    public WireBytes wireBytes() {
        return inner.wireBytes();
    }

    @Override
    public @Nullable String problem() {
        return inner.problem();
    }

    @Override
    public void close() {
        inner.close();
    }
}
