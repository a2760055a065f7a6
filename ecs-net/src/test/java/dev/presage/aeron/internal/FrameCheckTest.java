package dev.presage.aeron.internal;

import static dev.presage.aeron.internal.AeronStream.DOWN_RELIABLE;
import static dev.presage.aeron.internal.AeronStream.UP_RELIABLE;
import static dev.presage.aeron.internal.AeronStream.UP_UNRELIABLE;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FrameCheckTest {
    private static final Ticket TICKET = new Ticket(7, Integer.MAX_VALUE - 1);

    private final FrameCheck check = new FrameCheck(TICKET, AeronStream.UP);

    @Test
    void whatAClientSendsIsNotRejected() {
        assertThat(Frames.fromClient(TICKET)).extracting(this::result).doesNotContain(FrameResult.REJECT);
    }

    @Test
    void aStreamGoesOnAcrossTheWrapOfItsTermIds() {
        for (int position = 0; position < 4 * AeronStream.TERM_BYTES; position += 2048) {
            assertThat(result(data(UP_RELIABLE, position + 1024, 1024))).isEqualTo(FrameResult.PASS);
            assertThat(result(data(UP_RELIABLE, position, 1024))).isEqualTo(FrameResult.PASS);
        }
    }

    @Test
    void aDatagramMayFillAGapButNotOverlapAnother() {
        result(data(UP_RELIABLE, 64, 256));

        assertThat(result(data(UP_RELIABLE, 0, 128))).isEqualTo(FrameResult.IGNORE);
        assertThat(result(data(UP_RELIABLE, 0, 64))).isEqualTo(FrameResult.PASS);
    }

    @Test
    void anUnreliableDatagramPassesWhereverItLiesInItsStream() {
        assertThat(List.of(data(UP_UNRELIABLE, 9 * AeronStream.TERM_BYTES, 64), data(UP_UNRELIABLE, 32, 128)))
                .extracting(this::result)
                .containsOnly(FrameResult.PASS);
    }

    @Test
    void framesThatLieOrAskForTooMuchAreRejected() {
        Datagram longer = data(UP_RELIABLE, 0, 64);
        longer.header.frameLength(Integer.MAX_VALUE);
        Datagram fragment = data(UP_RELIABLE, 0, 64);
        fragment.header.flags((short) 0x80);
        Datagram hugeTerm = new Datagram().asSetup(TICKET, UP_RELIABLE);
        hugeTerm.setup.termLength(1 << 30);
        Datagram redirect = new Datagram().asFirstStatus(TICKET, DOWN_RELIABLE);
        redirect.header.flags((short) 0x80);
        Datagram ahead = new Datagram().asFirstStatus(TICKET, DOWN_RELIABLE);
        ahead.status.consumptionTermOffset(8192);

        assertThat(List.of(
                        longer,
                        fragment,
                        hugeTerm,
                        redirect,
                        ahead,
                        data(UP_RELIABLE, 3 * AeronStream.TERM_BYTES, 64),
                        data(DOWN_RELIABLE, 0, 64),
                        data(UP_RELIABLE, 0, Datagram.MAX_BYTES + 32),
                        Frames.nak(TICKET, AeronStream.DOWN_UNRELIABLE)))
                .extracting(this::result)
                .containsOnly(FrameResult.REJECT);
    }

    @Test
    void requestsToResendAreRationed() {
        Datagram nak = Frames.nak(TICKET, DOWN_RELIABLE);

        assertThat(IntStream.range(0, 1000).filter(i -> result(nak) == FrameResult.PASS))
                .hasSize(100);
    }

    @Test
    void aTicketHoldsOnlyForItsAddressAndLifetime() {
        TicketIssuer issuer = new TicketIssuer();
        InetSocketAddress client = new InetSocketAddress("127.0.0.1", 5000);
        Ticket ticket = issuer.issue(client, 0);

        assertThat(issuer.recognises(ticket, client, 9_000_000_000L)).isTrue();
        assertThat(issuer.recognises(ticket, client, 11_000_000_000L)).isFalse();
        assertThat(issuer.recognises(ticket, new InetSocketAddress("127.0.0.1", 5001), 0))
                .isFalse();
        assertThat(issuer.recognises(ticket, new InetSocketAddress("127.0.0.2", 5000), 0))
                .isFalse();
    }

    private static Datagram data(AeronStream stream, int position, int datagramBytes) {
        return Frames.data(TICKET, stream, position, new byte[datagramBytes - 32]);
    }

    private FrameResult result(Datagram datagram) {
        return check.check(datagram, 4096, 0);
    }
}
