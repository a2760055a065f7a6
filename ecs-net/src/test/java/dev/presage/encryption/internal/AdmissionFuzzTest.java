package dev.presage.encryption.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.presage.security.ConnectToken;
import dev.presage.security.ServerKey;
import dev.presage.security.internal.Checksum;
import dev.presage.security.internal.Crypto;
import dev.presage.security.internal.SecretText;
import dev.presage.security.internal.TokenParts;
import dev.presage.transport.internal.AcceptedPeers;
import dev.presage.transport.internal.ClientConnection;
import dev.presage.transport.internal.Delivery;
import dev.presage.transport.internal.Fuzzer;
import dev.presage.transport.internal.Inbox;
import dev.presage.transport.internal.Injection;
import dev.presage.transport.internal.Messages;
import dev.presage.transport.internal.ServerTransport;
import dev.presage.transport.internal.SimulatedClient;
import dev.presage.transport.internal.SimulatedNetwork;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** The first byte of an input picks a parser. Checksums are made right, so that the fuzzer gets past them. */
public class AdmissionFuzzTest {
    private static final ServerKey KEY = ServerKey.parse(SecretText.KEY.encode(new byte[Crypto.KEY_BYTES]));
    private static final ConnectToken TOKEN = KEY.issue("ada", Duration.ofDays(30));
    private static final List<Consumer<byte[]>> PARSERS = List.of(
            bytes -> text(new String(bytes, StandardCharsets.UTF_8)),
            bytes -> text(SecretText.KEY.encode(bytes)),
            bytes -> text(SecretText.TOKEN.encode(bytes)),
            bytes -> toServer(Checksum.append(bytes), bytes),
            AdmissionFuzzTest::toClient);

    public static void fuzzerTestOneInput(byte[] input) {
        if (input.length > 0 && input.length < Messages.MAX_PAYLOAD_BYTES) {
            PARSERS.get(Math.floorMod(input[0], PARSERS.size())).accept(Arrays.copyOfRange(input, 1, input.length));
        }
    }

    @Test
    void noInputBreaksAParserOrGetsInWithoutTheSecret() throws Exception {
        byte[] hello = new TokenHello(
                        1,
                        new byte[TokenHello.RANDOM_BYTES],
                        TokenParts.parse(TOKEN.encode()).sealed())
                .toMessage();
        byte[] challenge = KeyExchange.answering(
                        TokenParts.parse(TOKEN.encode()).claims(), hello)
                .challenge();
        Fuzzer.run(
                AdmissionFuzzTest.class,
                List.of(
                        example(0, KEY.encode().getBytes(StandardCharsets.UTF_8)),
                        example(0, TOKEN.encode().getBytes(StandardCharsets.UTF_8)),
                        example(1, SecretText.KEY.decode(KEY.encode())),
                        example(2, SecretText.TOKEN.decode(TOKEN.encode())),
                        example(3, Checksum.strip(hello, hello.length)),
                        example(4, challenge)));
    }

    private static void text(String text) {
        readsBackOrIsRefused(text, written -> ServerKey.parse(written).encode());
        readsBackOrIsRefused(text, written -> ConnectToken.parse(written).encode());
    }

    private static void readsBackOrIsRefused(String text, UnaryOperator<String> parser) {
        String written;
        try {
            written = parser.apply(text);
        } catch (IllegalArgumentException refusal) {
            assertThat(refusal).hasMessageStartingWith("This ");
            return;
        }
        assertThat(parser.apply(written)).isEqualTo(written);
    }

    private static void toServer(byte[] first, byte[] second) {
        SimulatedNetwork network = new SimulatedNetwork(1, () -> 0);
        ServerTransport server = SecureServerTransport.wrap(network.listen(), KEY, "eu-1", Clock.systemUTC());
        SimulatedClient machine = network.connect();
        machine.open();
        Injection.toServer(machine, first);
        if (second.length > 0) {
            second[0] = SealedChannel.TYPE;
        }
        Injection.toServer(machine, second);
        AcceptedPeers guests = new AcceptedPeers();

        server.poll(0, guests);

        assertThat(guests.peers).isEmpty();
    }

    private static void toClient(byte[] message) {
        SimulatedNetwork network = new SimulatedNetwork(1, () -> 0);
        network.listen();
        SimulatedClient machine = network.connect();
        ClientConnection client = SecureClientTransport.wrap(machine, TOKEN).open();
        Injection.toClient(machine, message);
        Inbox inbox = new Inbox();

        client.poll(0, inbox);

        assertThat(inbox.messages).hasSameSizeAs(inbox.refusals());
        assertThat(Inbox.send(client, Delivery.UNRELIABLE, 0)).isFalse();
    }

    private static byte[] example(int parser, byte[] bytes) {
        return ByteBuffer.allocate(1 + bytes.length)
                .put((byte) parser)
                .put(bytes)
                .array();
    }
}
