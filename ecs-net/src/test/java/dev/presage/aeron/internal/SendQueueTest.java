package dev.presage.aeron.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SendQueueTest {
    private final SendCounters counters = new SendCounters();
    private final List<String> sent = new ArrayList<>();
    private final SendQueue queue = new SendQueue(this::take, counters);
    private final ByteBuffer reused = ByteBuffer.allocate(Integer.BYTES);
    private int space;

    @Test
    void whatFindsTheBufferFullIsCountedAndLeavesLaterInOrder() {
        space = 1;
        send(1, 0);
        send(2, 0);
        space = 1;
        send(3, 0);

        assertThat(queue.flush(0)).isLessThan(SendQueue.MAX_WAIT_NANOS);
        space = 1;
        assertThat(queue.flush(0)).isEqualTo(Long.MAX_VALUE);

        assertThat(sent).containsExactly("1 to 1", "2 to 2", "3 to 3");
        assertThat(counters.deferred()).isEqualTo(2);
        assertThat(counters.dropped()).isZero();
    }

    @Test
    void whatHasWaitedTooLongIsDroppedAndCounted() {
        send(1, 0);
        send(2, SendQueue.MAX_WAIT_NANOS);

        space = 2;
        queue.flush(SendQueue.MAX_WAIT_NANOS + 1);

        assertThat(sent).containsExactly("2 to 2");
        assertThat(counters.dropped()).isEqualTo(1);
    }

    @Test
    void aFullQueueDropsItsOldest() {
        for (int i = 1; i <= SendQueue.MAX_DATAGRAMS + 2; i++) {
            send(i, 0);
        }

        space = Integer.MAX_VALUE;
        queue.flush(0);

        assertThat(sent).hasSize(SendQueue.MAX_DATAGRAMS).startsWith("3 to 3");
        assertThat(counters.dropped()).isEqualTo(2);
    }

    private void send(int number, long nowNanos) {
        queue.send(reused.clear().putInt(number).flip(), new InetSocketAddress(number), nowNanos);
    }

    private int take(ByteBuffer datagram, InetSocketAddress remote) {
        if (space == 0) {
            return 0;
        }
        space--;
        sent.add(datagram.getInt() + " to " + remote.getPort());
        return Integer.BYTES;
    }
}
