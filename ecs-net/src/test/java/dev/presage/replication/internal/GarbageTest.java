package dev.presage.replication.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.presage.replication.encoding.internal.DatagramSink;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import java.lang.management.ManagementFactory;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GarbageTest {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    @ParameterizedTest
    @ValueSource(ints = {3000, Integer.MAX_VALUE})
    void aSteadyMatchAllocatesNothingOnEitherSide(int bytesPerSecond) {
        Rig rig = new Rig(Zoo.game(), Rig.options(300, bytesPerSecond));
        Watcher watcher = rig.join(1);
        watcher.player.spawn();
        int[] entities = IntStream.range(0, 200).map(i -> rig.spawn(0, 0)).toArray();
        IntStream.of(entities).forEach(entity -> rig.world.edit(entity).add(new Zoo.Motion()));
        rig.authority.engine().flush();
        BitReader in = new BitReader();
        BitWriter acks = new BitWriter(64);
        Tally tally = new Tally();
        Consumer<BitWriter> preamble = out -> out.bits(0, Watcher.PREAMBLE_BITS);
        DatagramSink sink =
                (bytes, length) -> rig.tick % 10 == 0 || watcher.decoder.decode(in.wrap(bytes, length), tally);
        long leastBytes = Long.MAX_VALUE;

        // The compiler's own one-off allocations can land in any round, but garbage would land in all.
        for (int round = 0; round < 8; round++) {
            long before = THREADS.getCurrentThreadAllocatedBytes();
            for (int snapshot = 0; snapshot < 200; snapshot++) {
                rig.tick += 2;
                for (int entity : entities) {
                    rig.pose(entity).x = (float) (500 * Math.sin(rig.tick * Math.PI / 200 + entity));
                }
                rig.replicator.capture(rig.tick);
                watcher.view.send(rig.nanos(), preamble, sink);
                watcher.decoder.writeAcks(acks.clear());
                watcher.view.readAcks(in.wrap(acks.array(), acks.byteCount()), rig.nanos());
            }
            leastBytes = Math.min(leastBytes, THREADS.getCurrentThreadAllocatedBytes() - before);
        }

        assertThat(tally.calls).isGreaterThan(10_000);
        assertThat(leastBytes).isZero();
    }
}
