package dev.presage.fakematch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.presage.client.ConnectionState;
import dev.presage.game.EventTiming;
import dev.presage.game.NetGame;
import dev.presage.game.NetGameBuilder;
import dev.presage.game.Player;
import dev.presage.game.Simulation;
import dev.presage.transport.Link;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What either side sends just before it disconnects arrives first. */
class GoodbyeTest {
    record Word(int number) {}

    record TimedWord(int number) {}

    private static final Duration SECOND = Duration.ofSeconds(1);
    private static final Duration LIMIT = Duration.ofSeconds(6);
    private static final int SEEDS = 4;

    private final List<Object> atServer = new ArrayList<>();
    private final NetGameBuilder rules = Walking.rules()
            .serverEvent(Word.class, EventTiming.ON_ARRIVAL)
            .serverEvent(TimedWord.class, EventTiming.AT_TICK)
            .clientEvent(Word.class, (world, sender, word) -> atServer.add(word.number()))
            .onLeave((world, player, reason) -> atServer.add(reason.name()));

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void lastEventsComeBeforeAKickOrAShutdown(boolean kick) {
        NetGame game = rules.build();
        for (int seed = 1; seed <= SEEDS; seed++) {
            FakeMatch.of(game).link(Link.BAD).seed(seed).encrypted().play(match -> {
                FakeClient client = match.join("ada");
                List<Object> heard = listenTo(client);

                client.player().send(new Word(1));
                client.player().send(new TimedWord(2));
                if (kick) {
                    client.player().kick("No running.");
                } else {
                    match.server().dispose();
                    match.stallServer(Duration.ofMinutes(1));
                }
                match.runUntil(() -> client.net().state() != ConnectionState.CONNECTED, LIMIT);

                assertThat(heard)
                        .containsExactly(
                                new Word(1),
                                new TimedWord(2),
                                kick ? ConnectionState.FAILED : ConnectionState.RECONNECTING);
                assertThat(client.net().status()).contains(kick ? "No running." : "shut down");
            });
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 1500})
    void lastEventsComeBeforeAClientLeaves(int count) {
        NetGame game = rules.build();
        for (int seed = 1; seed <= SEEDS; seed++) {
            atServer.clear();
            FakeMatch.of(game).link(Link.BAD).seed(seed).play(match -> {
                FakeClient client = match.join("ada");

                IntStream.range(0, count).forEach(i -> client.net().send(new Word(i)));
                client.leave();
                match.runUntil(() -> atServer.contains("QUIT"), LIMIT);

                assertThat(atServer)
                        .hasSize(count + 1)
                        .startsWith(IntStream.range(0, count).boxed().toArray());
            });
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5, 20})
    void aKickHoldsAcrossAnOutage(int seconds) {
        FakeMatch.of(rules.build()).link(Link.TYPICAL).encrypted().play(match -> {
            FakeClient client = match.join("ada");
            List<Object> heard = listenTo(client);
            Player player =
                    client.changeAddress().outage(Duration.ofSeconds(seconds)).player();

            player.send(new Word(1));
            player.kick("No running.");
            match.run(Duration.ofSeconds(seconds + 10));

            assertThat(client.net().status()).endsWith("No running.");
            assertThat(heard).containsOnlyOnce(new Word(1)).endsWith(ConnectionState.FAILED);
            assertThat(atServer).containsExactly("KICKED");
            assertThat(match.server().getSystem(Simulation.class).players()).isEmpty();
        });
    }

    @Test
    void aKickHoldsLongAfterTheGracePeriodAndOnAnotherAddress() {
        FakeMatch.of(rules.build()).play(match -> {
            FakeClient client = match.join("ada");
            client.changeAddress().outage(Duration.ofMinutes(3)).player().kick("No running.");
            match.run(Duration.ofSeconds(190));

            assertThat(client.net().status()).endsWith("No running.");
            assertThat(atServer).containsExactly("KICKED");
        });
    }

    @Test
    void aPlayerWhoIsKickedOnJoiningJoinsOnceAndHearsWhy() {
        NetGame game = rules.onJoin((world, player) -> {
                    player.send(new Word(1));
                    player.kick("Members only.");
                })
                .build();
        for (int seed = 1; seed <= SEEDS; seed++) {
            atServer.clear();
            FakeMatch.of(game).link(Link.BAD.withLoss(0.3)).seed(seed).play(match -> {
                FakeClient client = match.connect("ada", game, plugin -> {});
                List<Object> heard = listenTo(client);

                match.run(SECOND.multipliedBy(15));

                assertThat(heard).startsWith(new Word(1)).endsWith(ConnectionState.FAILED);
                assertThat(client.net().status()).endsWith("Members only.");
                assertThat(atServer).containsExactly("KICKED");
            });
        }
    }

    private static List<Object> listenTo(FakeClient client) {
        List<Object> heard = new ArrayList<>();
        client.net().onEvent(Word.class, heard::add);
        client.net().onEvent(TimedWord.class, heard::add);
        client.net().onStateChange(heard::add);
        return heard;
    }
}
