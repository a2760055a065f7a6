package dev.presage.replication.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.artemis.Component;
import dev.presage.game.NetGame;
import dev.presage.replication.decoding.internal.SnapshotDecoder;
import dev.presage.replication.format.internal.Limits;
import dev.presage.schema.Replicated;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import dev.presage.wire.internal.MalformedException;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HostilePeerTest {
    /** Nearly the most that an entity holds, and next to nothing on the wire while it is zero. */
    public static final class Bulk extends Component {
        @Replicated(ownerOnly = true)
        public final int[] words = new int[190];
    }

    private final Tally tally = new Tally();

    private boolean decode(SnapshotDecoder decoder, byte[] bytes, int length) {
        return decoder.decode(new BitReader().wrap(bytes, length), tally);
    }

    @Test
    void aDatagramThatIsCutShortChangesNothing() {
        Rig rig = new Rig(Zoo.game(), Rig.UNLIMITED);
        Watcher watcher = rig.join(1);
        watcher.tapping = true;
        rig.ticks(60, new Zoo(rig, 1, 20)::stir);
        SnapshotDecoder decoder = new SnapshotDecoder(rig.newStore(), rig.settings, 0, 0);

        for (byte[] datagram : watcher.tapped) {
            tally.calls = 0;
            decoder.writeAcks(new BitWriter(8));
            for (int length = 0; length < datagram.length; length += 7) {
                int cut = length;
                assertThatThrownBy(() -> decode(decoder, datagram, cut)).isInstanceOf(MalformedException.class);
            }
            assertThat(tally.calls).isZero();
            assertThat(decoder.hasNewAcks()).isFalse();
            assertThat(decode(decoder, datagram, datagram.length)).isTrue();
            assertThat(decode(decoder, datagram, datagram.length)).isFalse();
        }
        assertThat(decoder.datagramsReceived()).isEqualTo(30);
    }

    @Test
    void aDatagramOldEnoughForItsCountersToWrapIsDropped() {
        Rig rig = new Rig(Zoo.game(), Rig.UNLIMITED);
        Watcher watcher = rig.join(1);
        watcher.tapping = true;
        rig.ticks(20);
        byte[] old = watcher.tapped.get(8);

        for (int snapshot = 0; snapshot < 3000; snapshot++) {
            assertThat(decode(watcher.decoder, old, old.length)).isFalse();
            rig.ticks(2);
        }
    }

    @Test
    void aServerCannotMakeAClientHoldWithoutLimit() {
        Rig rig = new Rig(NetGame.named("bulk").replicate(Bulk.class), Rig.UNLIMITED);
        Watcher watcher = rig.join(1);
        watcher.tapping = true;
        IntStream.range(0, 100).forEach(i -> rig.world.edit(rig.spawn(0, 0)).add(new Bulk()));
        rig.ticks(2);
        SnapshotDecoder decoder = new SnapshotDecoder(rig.newStore(), rig.settings, 0, 0, 100_000);
        byte[] datagram = watcher.tapped.get(0);

        assertThatThrownBy(() -> decode(decoder, datagram, datagram.length))
                .isInstanceOf(MalformedException.class)
                .hasMessageContaining("baselines");
        assertThat(tally.calls).isZero();
    }

    @Test
    void lyingAcknowledgementsHarmNoOtherClient() {
        Rig rig = new Rig(Zoo.game(), Rig.UNLIMITED);
        Zoo zoo = new Zoo(rig, 1, 40);
        Watcher honest = rig.join(1);
        Watcher liar = rig.join(2);
        liar.loss = 1;
        SplittableRandom random = new SplittableRandom(1);
        BitWriter lie = new BitWriter(64);

        rig.ticks(200, () -> {
            zoo.stir();
            lie.clear().bits(random.nextInt(128), 16);
            lie.flag(true);
            lie.unsigned(random.nextInt(Limits.MAX_ACK_SPAN + 1), 3);
            random.ints(9).forEach(bits -> lie.bits(bits, 32));
            liar.view.readAcks(new BitReader().wrap(lie.array(), lie.byteCount()), rig.nanos());
        });
        rig.ticks(10);

        assertThat(liar.view.newestAcknowledgedTick()).isPositive();
        assertThat(honest.hasConverged()).isTrue();
    }
}
