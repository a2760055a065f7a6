package dev.presage.lan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Opens no socket: searches are tested in network namespaces, with the programs. */
class LanFormatTest {
    private static final long SEARCH = 7;
    private static final long HOST = 9;
    private static final List<byte[]> ONE_MATCH =
            LanFormat.pagesOf(List.of(LanMatch.of("arena", "Zoë", 2, 8).needingToken(true)));

    @Test
    void anAnswerLeadsToItsSenderAndOnlyCountsForItsSearch() {
        byte[] answer = answer(LanFormat.question(SEARCH, 0), ONE_MATCH);

        assertThat(read(answer).matches())
                .singleElement()
                .hasToString("Zoë: arena, 2 of 8 players, token needed, at 192.0.2.1:27960");
        assertThat(LanFormat.read(ByteBuffer.wrap(answer), SEARCH + 1, "192.0.2.1"))
                .isNull();
    }

    @Test
    void manyRoomsComeInPagesThatAreNeverLongerThanTheirQuestions() {
        List<LanMatch> rooms = IntStream.range(0, 800)
                .mapToObj(i -> LanMatch.of("kickoff", i % 100 == 0 ? "名".repeat(99) : "The club's server", 3, 4)
                        .inRoom("R" + i))
                .toList();
        List<byte[]> pages = LanFormat.pagesOf(rooms);
        LanSearch search = new LanSearch();

        for (int page = 0; page < pages.size(); page++) {
            byte[] question = LanFormat.question(SEARCH, page);
            byte[] answer = answer(question, pages);
            assertThat(answer).hasSizeLessThanOrEqualTo(question.length);
            search.note(read(answer));
            search.note(LanFormat.read(ByteBuffer.wrap(answer), SEARCH, "198.51.100.1"));
        }

        assertThat(search.matches())
                .map(LanMatch::room)
                .containsExactlyInAnyOrderElementsOf(
                        rooms.stream().map(LanMatch::room).toList());
    }

    @Test
    void onlyAWholeQuestionAboutAPublishedPageIsAnswered() {
        byte[] question = LanFormat.question(SEARCH, 0);

        for (int length = 0; length < question.length; length++) {
            assertThat(answer(Arrays.copyOf(question, length), ONE_MATCH)).isNull();
        }
        assertThat(answer(Arrays.copyOf(answer(question, ONE_MATCH), question.length), ONE_MATCH))
                .isNull();
        assertThat(answer(LanFormat.question(SEARCH, 255), ONE_MATCH)).isNull();
        assertThat(answer(question, LanFormat.pagesOf(List.of()))).isNull();
    }

    @Test
    void aDamagedAnswerIsDroppedOrReadAsPlainText() {
        SplittableRandom random = new SplittableRandom(1);
        LanSearch search = new LanSearch();
        for (int i = 0; i < 50_000; i++) {
            byte[] answer = answer(LanFormat.question(SEARCH, 0), ONE_MATCH);
            answer[random.nextInt(answer.length)] = (byte) random.nextInt();
            answer[random.nextInt(answer.length)] = (byte) random.nextInt();
            search.note(read(Arrays.copyOf(answer, answer.length - random.nextInt(2) * random.nextInt(answer.length))));
        }

        assertThat(search.matches())
                .hasSize(LanSearch.MAX_MATCHES)
                .noneMatch(match -> match.toString().chars().anyMatch(Character::isISOControl));
    }

    @Test
    void aSubnetHoldsItsMachinesAlone() throws UnknownHostException {
        Subnet subnet = new Subnet(InetAddress.getByName("192.0.2.130"), 25);

        assertThat(subnet.broadcast().getHostAddress()).isEqualTo("192.0.2.255");
        assertThat(subnet.holds(InetAddress.getByName("192.0.2.254"))).isTrue();
        for (String other : List.of("192.0.2.127", "192.0.2.255", "198.51.100.130", "2001:db8::1")) {
            assertThat(subnet.holds(InetAddress.getByName(other))).as(other).isFalse();
        }
    }

    @Test
    void aMatchThatIsNotOpenCannotAnswer() {
        assertThatThrownBy(() -> LanDiscovery.answerFor(new InetSocketAddress(InetAddress.getLoopbackAddress(), 27960)))
                .hasMessageContaining("Bind the server to 0.0.0.0");
    }

    private static byte[] answer(byte[] question, List<byte[]> pages) {
        return LanFormat.answer(ByteBuffer.wrap(question), HOST, 27960, pages);
    }

    private static LanFormat.Answer read(byte[] answer) {
        return LanFormat.read(ByteBuffer.wrap(answer), SEARCH, "192.0.2.1");
    }
}
