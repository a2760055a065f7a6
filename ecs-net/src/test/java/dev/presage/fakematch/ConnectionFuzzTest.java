package dev.presage.fakematch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.presage.client.ConnectionState;
import dev.presage.connection.internal.Hello;
import dev.presage.connection.internal.Manifest;
import dev.presage.connection.internal.Protocol;
import dev.presage.connection.internal.Welcome;
import dev.presage.event.internal.EventCodec;
import dev.presage.game.EventTiming;
import dev.presage.game.NetGame;
import dev.presage.game.internal.GameDefinition;
import dev.presage.transport.Link;
import dev.presage.transport.internal.Fuzzer;
import dev.presage.transport.internal.Injection;
import dev.presage.transport.internal.Messages;
import dev.presage.transport.internal.Receiver;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import dev.presage.wire.internal.MalformedException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** No message, to either end of a live match or to a handshake's parsers, raises anything but a counted rejection. */
public class ConnectionFuzzTest {
    private static final int TO_SERVER = 0;
    private static final int TO_CLIENT = 1;
    private static final int TO_HANDSHAKE = 2;
    private static final int MESSAGES_PER_MATCH = 200;
    private static final NetGame GAME = Shooting.rules()
            .replicate(ReplicationTest.Everything.class)
            .clientEvent(
                    EventTest.Blast.class,
                    (world, sender, blast) -> sender.send(new EventTest.Blast(
                            sender.entity(),
                            blast.place(),
                            new long[200],
                            blast.kind(),
                            false,
                            'y',
                            (byte) 0,
                            (short) 0,
                            0)))
            .clientEvent(EventTest.Chat.class, (world, sender, chat) -> sender.send(chat))
            .serverEvent(EventTest.Chat.class, EventTiming.AT_TICK)
            .serverEvent(EventTest.Blast.class, EventTiming.AT_TICK)
            .build();
    private static final Manifest MANIFEST =
            new Manifest(GameDefinition.of(GAME), new EventCodec(GameDefinition.of(GAME)).describe());

    private static FakeMatch match;
    private static FakeClient client;
    private static int messagesLeft;

    public static void fuzzerTestOneInput(byte[] input) {
        if (input.length < 2 || input.length > Messages.MAX_PAYLOAD_BYTES) {
            return;
        }
        byte[] message = Arrays.copyOfRange(input, 1, input.length);
        int destination = Math.floorMod(input[0], 3);
        if (destination == TO_HANDSHAKE) {
            parseHandshake(message);
            return;
        }
        if (--messagesLeft < 0 || client.net().state() != ConnectionState.CONNECTED) {
            startMatch();
        }
        if (destination == TO_SERVER) {
            Injection.toServer(client.link(), message);
        } else {
            Injection.toClient(client.link(), message);
        }
        match.run(Duration.ofMillis(20));
    }

    private static void startMatch() {
        match = FakeMatch.of(GAME).link(Link.NONE).start();
        client = match.join("client", new Walking.Bot(1));
        messagesLeft = MESSAGES_PER_MATCH;
    }

    private static void parseHandshake(byte[] message) {
        BitReader in = new BitReader().wrap(message, message.length);
        try {
            switch (in.bits(8)) {
                case Protocol.WELCOME ->
                    assertThat(Welcome.read(in).settings().tickRate()).isBetween(10, 240);
                case Protocol.DESCRIBE ->
                    assertThat(MANIFEST.answer(in, new BitWriter(64)).byteCount())
                            .isLessThanOrEqualTo(Messages.MAX_PAYLOAD_BYTES);
                case Protocol.DESCRIPTION -> assertThat(MANIFEST.explain(in)).doesNotContain("\n", "\u001b");
                default -> assertThat(Hello.read(in).name()).isNotBlank().doesNotContain("\n", "\u001b");
            }
        } catch (MalformedException expected) {
            // Counted and dropped.
        }
    }

    @Test
    void noMessageBreaksEitherEnd() throws Exception {
        List<byte[]> examples = new ArrayList<>();
        match = FakeMatch.of(GAME).link(Link.NONE).start();
        client = match.connect("client", GAME, plugin -> {}, new Walking.Bot(1));
        FakeClient stranger = match.connect("stranger", Walking.GAME, plugin -> {});
        client.link().tap(collector(examples, TO_SERVER), collector(examples, TO_CLIENT));
        stranger.link().tap(collector(examples, TO_HANDSHAKE), collector(examples, TO_HANDSHAKE));
        client.net().send(new EventTest.Chat(1, "hello"));
        client.net()
                .send(new EventTest.Blast(
                        -1,
                        new EventTest.Point(1, 2),
                        new long[] {3},
                        Thread.State.NEW,
                        true,
                        'x',
                        (byte) 1,
                        (short) 2,
                        3));
        match.run(Duration.ofSeconds(1));

        Fuzzer.run(ConnectionFuzzTest.class, examples);
    }

    private static Receiver collector(List<byte[]> examples, int destination) {
        return (delivery, message, length, ageNanos) -> {
            boolean welcome = (message[0] & 0xFF) == Protocol.WELCOME;
            examples.add(ByteBuffer.allocate(length + 1)
                    .put((byte) (welcome ? TO_HANDSHAKE : destination))
                    .put(message, 0, length)
                    .array());
        };
    }
}
