package dev.presage.replication.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.presage.authority.internal.PlayerLink;
import dev.presage.authority.internal.ServerPlayer;
import dev.presage.event.internal.EventCodec;
import dev.presage.game.EventTiming;
import dev.presage.replicated.Hoards;
import dev.presage.replication.decoding.internal.SnapshotDecoder;
import dev.presage.schema.internal.Blob;
import dev.presage.schema.internal.BlobComparison;
import dev.presage.schema.internal.BlobPatch;
import dev.presage.schema.internal.ByteSink;
import dev.presage.schema.internal.ByteSource;
import dev.presage.schema.internal.ComponentLayout;
import dev.presage.schema.internal.EntityRows;
import dev.presage.schema.internal.Schema;
import dev.presage.transport.internal.Fuzzer;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import dev.presage.wire.internal.MalformedException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * An input's first byte picks what the rest is: a run of datagrams, a patch, an event, or an edit to make a patch of.
 * Any of the first three may be refused, and what is accepted must fit the game's components.
 */
public class BlobFuzzTest {
    private static final Rig RIG = new Rig(
            Hoards.addTo(dev.presage.fakematch.Walking.rules())
                    .serverEvent(Hoards.Parcel.class, EventTiming.ON_ARRIVAL),
            Rig.UNLIMITED);
    private static final EntityRows ROWS = RIG.authority.engine().rows();
    private static final int HOARD = RIG.schema.indexOf(Hoards.Hoard.class);
    private static final ServerPlayer PLAYER = RIG.authority.join("player", null, PlayerLink.NONE);
    private static final EventCodec EVENTS =
            new EventCodec(RIG.authority.engine().game());
    private static final Blob BASE = change(60).keep();
    private static final BlobPatch PATCHES = new BlobPatch();

    private static final class Applier extends Tally {
        @Override
        public void onState(int networkId, long tick, int[] raw, int at, boolean predicted) {
            for (long rest = RIG.schema.blobsIn(raw, at); rest != 0; rest &= rest - 1) {
                int index = Long.numberOfTrailingZeros(rest);
                ROWS.write(
                        index,
                        raw,
                        RIG.schema.find(index, raw, at),
                        ComponentLayout.newInstance(RIG.schema.first(rest).type()));
            }
        }
    }

    private static Blob change(int times) {
        SplittableRandom random = new SplittableRandom(times);
        for (int i = 0; i < times; i++) {
            Hoards.change(RIG.world.getMapper(Hoards.Hoard.class).get(PLAYER.entity()), random);
        }
        int[] row = new int[Schema.MAX_ROW_WORDS];
        ROWS.capture(PLAYER.entity(), row, 0);
        return ROWS.blobs().get(row, RIG.schema.find(HOARD, row, 0));
    }

    public static void fuzzerTestOneInput(byte[] input) {
        ROWS.blobs().sweepIfDue();
        byte[] rest = Arrays.copyOfRange(input, Math.min(1, input.length), input.length);
        try {
            switch (input.length == 0 ? 0 : input[0] & 3) {
                case 0 -> decode(ByteBuffer.wrap(rest));
                case 1 -> use(patched(rest, rest.length));
                case 2 -> EVENTS.decode(EVENTS.open(rest, false, 0), RIG.authority.entities());
                default -> patchOf(patched(rest, rest.length));
            }
        } catch (MalformedException refusal) {
            assertThat(refusal.getMessage()).isNotEmpty();
        }
    }

    private static Blob patched(byte[] patch, int length) {
        return PATCHES.read(
                new ByteSource(MalformedException::new).wrap(patch, length),
                BASE,
                RIG.schema.component(HOARD),
                ROWS.blobs());
    }

    private static void use(Blob blob) {
        int[] words = new int[2];
        blob.putInto(words, 0);
        ROWS.write(HOARD, words, 0, new Hoards.Hoard());
        List<String> differences = new ArrayList<>();
        new BlobComparison()
                .list(BASE, blob, (slot, one, other) -> false, (field, one, other) -> differences.add(field));
        assertThat(differences.isEmpty()).isEqualTo(blob.id() == BASE.id());
    }

    /** Also checks that the patch gives the blob back. */
    private static byte[] patchOf(Blob blob) {
        ByteSink patch = new ByteSink();
        PATCHES.write(BASE, blob, patch);
        try {
            assertThat(patched(patch.bytes(), patch.length()).id()).isEqualTo(blob.id());
        } catch (MalformedException e) {
            throw new AssertionError("A patch of our own was refused.", e);
        }
        return Arrays.copyOf(patch.bytes(), patch.length());
    }

    private static void decode(ByteBuffer datagrams) {
        SnapshotDecoder decoder = new SnapshotDecoder(ROWS.blobs(), RIG.settings, 0, 0);
        while (datagrams.remaining() > Short.BYTES) {
            byte[] datagram = new byte[Math.min(datagrams.getChar(), datagrams.remaining())];
            datagrams.get(datagram);
            Applier applier = new Applier();
            try {
                decoder.decode(new BitReader().wrap(datagram, datagram.length), applier);
            } catch (MalformedException refusal) {
                assertThat(applier.calls).isZero();
            }
        }
    }

    /** A compressed patch, one in fragments, and a short one. */
    private static byte[] datagrams() {
        ByteBuffer all = ByteBuffer.allocate(4000);
        ClientView view = RIG.replicator.open(PLAYER, 0);
        SnapshotDecoder decoder = new SnapshotDecoder(RIG.newStore(), RIG.settings, 0, 0);
        for (int changes : List.of(1, 500, 2)) {
            change(changes);
            RIG.tick += 2;
            RIG.replicator.capture(RIG.tick);
            view.send(RIG.nanos(), out -> out.bits(0, Watcher.PREAMBLE_BITS), (bytes, length) -> {
                all.putChar((char) length).put(bytes, 0, length);
                return decoder.decode(new BitReader().wrap(bytes, length), new Tally());
            });
            BitWriter acks = new BitWriter(64);
            decoder.writeAcks(acks);
            view.readAcks(new BitReader().wrap(acks.array(), acks.byteCount()), RIG.nanos());
        }
        assertThat(decoder.datagramsReceived()).as("snapshots and fragments").isGreaterThan(4);
        return Arrays.copyOf(all.array(), all.position());
    }

    @Test
    void nothingBreaksTheDecodersOfCollections() throws Exception {
        byte[] patch = patchOf(change(8));
        List<byte[]> bodies = List.of(
                datagrams(),
                patch,
                EVENTS.encode(Hoards.Parcel.from(PLAYER.entity()), false, 0, RIG.authority.entities()),
                patch);
        Fuzzer.run(
                BlobFuzzTest.class,
                IntStream.range(0, bodies.size())
                        .mapToObj(i -> ByteBuffer.allocate(1 + bodies.get(i).length)
                                .put((byte) i)
                                .put(bodies.get(i))
                                .array())
                        .toList());
    }
}
