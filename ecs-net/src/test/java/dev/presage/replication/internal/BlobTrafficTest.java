package dev.presage.replication.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.presage.authority.internal.PlayerLink;
import dev.presage.authority.internal.ServerPlayer;
import dev.presage.fakematch.Walking;
import dev.presage.replicated.Hoards;
import dev.presage.replication.decoding.internal.SnapshotDecoder;
import dev.presage.replication.encoding.internal.DatagramSink;
import dev.presage.schema.internal.Audience;
import dev.presage.schema.internal.BlobStore;
import dev.presage.schema.internal.EntityRows;
import dev.presage.schema.internal.Schema;
import dev.presage.transport.internal.Messages;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What collections and large state cost on the wire and in memory, and that they survive any link. */
class BlobTrafficTest {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private final Rig rig = new Rig(Hoards.addTo(Walking.rules()), Rig.options(100, 128_000));
    private final BlobStore sent = rig.authority.engine().rows().blobs();
    private final BlobStore received = rig.newStore();
    private final SnapshotDecoder decoder = new SnapshotDecoder(received, rig.settings, 0, 0);
    private final ServerPlayer player = rig.authority.join("player", null, PlayerLink.NONE);
    private final ClientView view = rig.replicator.open(player, 0);
    private final BitReader in = new BitReader();
    private final BitWriter acks = new BitWriter(64);
    private final Tally tally = new Tally();
    private final Consumer<BitWriter> preamble = out -> out.bits(0, Watcher.PREAMBLE_BITS);
    private final DatagramSink perfectLink = this::deliver;
    private int bytes;

    private boolean deliver(byte[] datagram, int length) {
        bytes += length;
        return decoder.decode(in.wrap(datagram, length), tally);
    }

    private void send(DatagramSink sink) {
        rig.tick += 2;
        rig.replicator.capture(rig.tick);
        view.send(rig.nanos(), preamble, sink);
    }

    /** Returns the bytes of some snapshots that are acknowledged at once. */
    private int exchange(int snapshots) {
        bytes = 0;
        for (int i = 0; i < snapshots; i++) {
            send(perfectLink);
            decoder.writeAcks(acks.clear());
            view.readAcks(in.wrap(acks.array(), acks.byteCount()), rig.nanos());
        }
        return bytes;
    }

    private Hoards.Hoard fill(int entity, int changes) {
        Hoards.Hoard hoard = rig.world.getMapper(Hoards.Hoard.class).create(entity);
        SplittableRandom random = new SplittableRandom(entity);
        IntStream.range(0, changes).forEach(i -> Hoards.change(hoard, random));
        rig.authority.engine().flush();
        return hoard;
    }

    @Test
    void aChangeCostsAboutItselfAndNoChangeCostsNothing() {
        int map = Hoards.addMap(rig.world);
        byte[] kinds = rig.world.getMapper(Hoards.Tiles.class).get(map).kinds;
        rig.authority.engine().flush();
        exchange(60);
        int idle = exchange(10);
        Hoards.Hoard hoard = fill(player.entity(), 330);
        assertThat(hoard.items).hasSizeGreaterThan(99);
        exchange(60);
        assertThat(exchange(10)).isEqualTo(idle);

        Hoards.Item item = Hoards.item(new SplittableRandom(1));
        List<Runnable> changes = List.of(
                () -> kinds[40_000]++,
                () -> hoard.items.get(50).count++,
                () -> hoard.items.remove(0),
                () -> hoard.items.add(30, item),
                () -> hoard.scores.put("new", 1));
        for (Runnable change : changes) {
            change.run();
            // An item is 12 bytes. The rest names the entity, the component, the versions and the place.
            assertThat(exchange(10) - idle).isBetween(1, 12 + 20);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void sendingAndApplyingMakeNoGarbage(boolean changing) {
        Hoards.Hoard hoard = fill(player.entity(), 330);
        EntityRows rows = rig.authority.engine().rows();
        int index = rig.schema.indexOf(Hoards.Hoard.class);
        Hoards.Hoard copy = new Hoards.Hoard();
        int[] row = new int[Schema.MAX_ROW_WORDS];
        long leastBytes = Long.MAX_VALUE;
        // The compiler's own one-off allocations can land in any round, but garbage would land in all.
        for (int round = 0; round < 6; round++) {
            long before = THREADS.getCurrentThreadAllocatedBytes();
            for (int snapshot = 0; snapshot < 100; snapshot++) {
                hoard.items.get(snapshot).count += changing ? 1 : 0;
                exchange(1);
                rows.capture(player.entity(), row, 0);
                rows.write(index, row, rig.schema.find(index, row, 0), copy);
            }
            leastBytes = Math.min(leastBytes, THREADS.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(copy).hasToString(hoard.toString());
        assertThat(leastBytes).isZero();
    }

    /** Checks that no state has a blob that its entity had not had by then, and remembers the newest. */
    private final class Witness extends Tally {
        final Map<Integer, Map<Long, Long>> firstHad = new HashMap<>();
        final Map<Integer, Long> shown = new HashMap<>();
        final int index = rig.schema.indexOf(Hoards.Hoard.class);

        long truth(int entity, Audience audience) {
            int[] row = new int[Schema.MAX_ROW_WORDS];
            rig.authority.engine().rows().capture(entity, row, 0);
            return sent.seenBy(audience, sent.get(row, rig.schema.find(index, row, 0)))
                    .id();
        }

        void note(int entity) {
            long id = truth(entity, entity == player.entity() ? Audience.OWNER : Audience.EVERYONE);
            firstHad.computeIfAbsent(rig.networkId(entity), key -> new HashMap<>())
                    .putIfAbsent(id, rig.tick + 2);
        }

        @Override
        public void onState(int networkId, long tick, int[] raw, int at, boolean predicted) {
            long id = received.get(raw, rig.schema.find(index, raw, at)).id();
            assertThat(firstHad.get(networkId).get(id)).isLessThanOrEqualTo(tick);
            shown.put(networkId, id);
        }
    }

    static java.util.stream.LongStream seeds() {
        return java.util.stream.LongStream.rangeClosed(1, Long.getLong("chaos.seeds", 1));
    }

    private record InFlight(long due, boolean toClient, byte[] bytes) {}

    @ParameterizedTest
    @org.junit.jupiter.params.provider.MethodSource("seeds")
    void blobsConvergeThroughLossReorderingOutagesAndChangesOfView(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Witness witness = new Witness();
        List<Integer> entities = new ArrayList<>(List.of(player.entity()));
        PriorityQueue<InFlight> link = new PriorityQueue<>(Comparator.comparingLong(InFlight::due));
        double[] loss = {0, 0};
        for (int snapshot = 0; snapshot < 1500; snapshot++) {
            boolean calm = snapshot >= 1300;
            if (calm || random.nextInt(70) == 0) {
                Arrays.setAll(loss, i -> calm ? 0 : List.of(0.0, 0.1, 0.5, 1.0).get(random.nextInt(4)));
            }
            if (!calm) {
                stir(entities, random);
            }
            entities.forEach(witness::note);
            BiConsumer<Boolean, byte[]> post = (toClient, message) -> {
                for (int copies = random.nextInt(20) == 0 ? 2 : 1;
                        copies > 0 && random.nextDouble() >= loss[toClient ? 0 : 1];
                        copies--) {
                    link.add(new InFlight(
                            rig.tick + (calm ? 1 : random.nextInt(random.nextInt(10) == 0 ? 120 : 12)),
                            toClient,
                            message));
                }
            };
            send((datagram, length) -> {
                assertThat(length).isLessThanOrEqualTo(Messages.MAX_PAYLOAD_BYTES);
                boolean takes = calm || random.nextInt(50) > 0;
                if (takes) {
                    post.accept(true, Arrays.copyOf(datagram, length));
                }
                return takes;
            });
            while (!link.isEmpty() && link.element().due() <= rig.tick) {
                InFlight arrived = link.remove();
                in.wrap(arrived.bytes(), arrived.bytes().length);
                if (arrived.toClient()) {
                    decoder.decode(in, witness);
                } else {
                    view.readAcks(in, rig.nanos());
                }
            }
            decoder.writeAcks(acks.clear());
            post.accept(false, acks.toByteArray());
            assertThat(List.of(sent.bytes(), received.bytes())).allMatch(held -> held < 2 << 20);
        }

        for (int entity : entities) {
            if (rig.pose(entity).x < 100) {
                assertThat(witness.shown.get(rig.networkId(entity)))
                        .isEqualTo(
                                witness.truth(entity, entity == player.entity() ? Audience.OWNER : Audience.EVERYONE));
            }
        }
    }

    private void stir(List<Integer> entities, SplittableRandom random) {
        int entity = entities.get(random.nextInt(entities.size()));
        Hoards.Hoard hoard = rig.world.getMapper(Hoards.Hoard.class).get(entity);
        int choice = random.nextInt(40);
        if (choice == 0 && entities.size() < 6) {
            entities.add(rig.spawn(0, 0));
            fill(entities.get(entities.size() - 1), random.nextInt(600));
        } else if (choice == 1 && entity != player.entity()) {
            entities.remove((Integer) entity);
            rig.world.delete(entity);
        } else if (choice < 5 && entity != player.entity()) {
            rig.pose(entity).x = random.nextInt(3) == 0 ? 500 : 0;
        } else if (choice == 5) {
            hoard.items = new ArrayList<>(Stream.generate(() -> Hoards.item(random))
                    .limit(random.nextInt(400))
                    .toList());
        } else if (choice < 30) {
            Hoards.change(hoard, random);
        }
        rig.authority.engine().flush();
    }
}
