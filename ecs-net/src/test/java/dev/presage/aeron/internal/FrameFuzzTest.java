package dev.presage.aeron.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.presage.transport.internal.Fuzzer;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/**
 * An input is a run of datagrams, each after its length. Whatever passes the checks must leave a log that Aeron can walk:
 * whole frames, inside their term, none over another.
 */
public class FrameFuzzTest {
    private static final Ticket TICKET = new Ticket(7, Integer.MAX_VALUE);
    private static final Datagram DATAGRAM = new Datagram();

    public static void fuzzerTestOneInput(byte[] input) {
        FrameCheck check = new FrameCheck(TICKET, AeronStream.UP);
        Set<List<Integer>> writtenSlots = new HashSet<>();
        ByteBuffer rest = ByteBuffer.wrap(input);
        while (rest.remaining() >= Short.BYTES) {
            int length = rest.getShort() & 0x7FF;
            byte[] bytes = new byte[Math.min(length, rest.remaining())];
            rest.get(bytes);
            DATAGRAM.copyOf(bytes, bytes.length).ticket();
            if (DATAGRAM.isData()) {
                DATAGRAM.restorePadding();
            }
            if (check.check(DATAGRAM, 4096, 0) == FrameResult.PASS && DATAGRAM.isData()) {
                write(DATAGRAM, writtenSlots);
            }
        }
    }

    @Test
    void noDatagramThatPassesCorruptsALog() throws Exception {
        ByteBuffer example = ByteBuffer.allocate(1024);
        for (Datagram datagram : Frames.fromClient(TICKET)) {
            example.putShort((short) datagram.length()).put(Frames.bytesOf(datagram));
        }
        Fuzzer.run(FrameFuzzTest.class, List.of(Arrays.copyOf(example.array(), example.position())));
    }

    private static void write(Datagram datagram, Set<List<Integer>> writtenSlots) {
        if (datagram.length() == 32 && datagram.header.frameLength() == 0) {
            return;
        }
        int end = 0;
        while (end < datagram.length()) {
            int frameLength = datagram.bytes.getInt(end);
            assertThat(frameLength).isBetween(32, Datagram.MAX_BYTES);
            boolean padding = datagram.bytes.getShort(end + 6) == 0;
            end += (frameLength + 31) / 32 * 32;
            assertThat(padding || end <= datagram.length()).isTrue();
        }
        int termOffset = datagram.data.termOffset();
        assertThat(termOffset).isBetween(0, AeronStream.TERM_BYTES - end);
        // An unreliable frame is given a place of its own.
        for (int at = termOffset; AeronStream.isReliable(datagram.data.streamId()) && at < termOffset + end; at += 32) {
            assertThat(writtenSlots.add(List.of(datagram.data.streamId(), datagram.data.termId(), at / 32)))
                    .isTrue();
        }
    }
}
