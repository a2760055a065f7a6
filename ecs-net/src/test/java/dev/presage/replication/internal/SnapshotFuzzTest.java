package dev.presage.replication.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.presage.replication.decoding.internal.SnapshotDecoder;
import dev.presage.schema.internal.ComponentLayout;
import dev.presage.schema.internal.Schema;
import dev.presage.transport.internal.Fuzzer;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import dev.presage.wire.internal.MalformedException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * An input is a run of messages, each after its length. Each goes to a decoder that is part of the way through a match,
 * and to the server as an acknowledgement. Either may refuse it, and what is accepted must fit the game's components.
 */
public class SnapshotFuzzTest {
    private static final int PRIMING_DATAGRAMS = 5;
    private static final Rig RIG = new Rig(Zoo.game(), Rig.UNLIMITED);
    private static final Watcher RECORDED = record();

    private static final class Applier extends Tally {
        @Override
        public void onState(int networkId, long tick, int[] raw, int at, boolean predicted) {
            assertThat(networkId).isPositive();
            for (long rest = Schema.mask(raw, at); rest != 0; rest &= rest - 1) {
                ComponentLayout layout = RIG.schema.first(rest);
                layout.apply(
                        raw,
                        RIG.schema.find(Long.numberOfTrailingZeros(rest), raw, at),
                        ComponentLayout.newInstance(layout.type()));
            }
        }
    }

    private static Watcher record() {
        Watcher watcher = RIG.join(1);
        watcher.tapping = true;
        watcher.player.spawn();
        RIG.ticks(60, new Zoo(RIG, 1, 6)::stir);
        return watcher;
    }

    public static void fuzzerTestOneInput(byte[] input) {
        SnapshotDecoder decoder = new SnapshotDecoder(RIG.newStore(), RIG.settings, 0, 0);
        BitReader in = new BitReader();
        RECORDED.tapped
                .subList(0, PRIMING_DATAGRAMS)
                .forEach(bytes -> decoder.decode(in.wrap(bytes, bytes.length), new Tally()));
        ClientView view = RIG.replicator.open(RECORDED.player, 0);
        for (ByteBuffer rest = ByteBuffer.wrap(input); rest.hasRemaining(); ) {
            int length = rest.get() & 0xFF;
            byte[] message = new byte[Math.min(length, rest.remaining())];
            rest.get(message);
            toClient(decoder, in.wrap(message, message.length));
            toServer(view, in.wrap(message, message.length));
        }
    }

    private static void toClient(SnapshotDecoder decoder, BitReader in) {
        Applier applier = new Applier();
        long received = decoder.datagramsReceived();
        try {
            decoder.decode(in, applier);
        } catch (MalformedException refusal) {
            assertThat(applier.calls).isZero();
            assertThat(decoder.datagramsReceived()).isEqualTo(received);
        }
        decoder.writeAcks(new BitWriter(64));
    }

    private static void toServer(ClientView view, BitReader in) {
        long acknowledged = view.newestAcknowledgedTick();
        try {
            view.readAcks(in, RIG.nanos());
        } catch (MalformedException refusal) {
            assertThat(view.newestAcknowledgedTick()).isEqualTo(acknowledged);
        }
        RIG.tick += 2;
        RIG.pose(RECORDED.player.entity()).x = RIG.tick % 1000;
        RIG.replicator.capture(RIG.tick);
        view.send(RIG.nanos(), out -> {}, (bytes, length) -> true);
    }

    @Test
    void noMessageBreaksTheDecoderOrTheServer() throws Exception {
        ByteBuffer snapshots = ByteBuffer.allocate(2048);
        for (byte[] datagram : RECORDED.tapped.subList(PRIMING_DATAGRAMS, 2 * PRIMING_DATAGRAMS)) {
            assertThat(datagram.length).isLessThan(256);
            snapshots.put((byte) datagram.length).put(datagram);
        }
        byte[] acks = {0, 0, 3, 0, 0, 0b100011, 3, 1, 0, 0b100111};
        Fuzzer.run(SnapshotFuzzTest.class, List.of(Arrays.copyOf(snapshots.array(), snapshots.position()), acks));
    }
}
