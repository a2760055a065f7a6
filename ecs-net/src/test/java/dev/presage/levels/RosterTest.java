package dev.presage.levels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.artemis.BaseSystem;
import dev.presage.client.ConnectionState;
import dev.presage.client.internal.ClientOptions;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.fakematch.Walking;
import dev.presage.fakeworld.FakeWorld;
import dev.presage.game.EventTiming;
import dev.presage.game.NetGame;
import dev.presage.game.Player;
import dev.presage.game.RosterEntry;
import dev.presage.game.Simulation;
import dev.presage.levels.Tour.Seat;
import dev.presage.levels.Tour.Ticket;
import dev.presage.transport.Link;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RosterTest {
    record Greeting(int playerId) {}

    private static final Duration SECOND = Duration.ofSeconds(1);

    private static final class Doorbell extends BaseSystem {
        final List<String> heard = new ArrayList<>();

        @Override
        protected void initialize() {
            Tour.roster(world).onJoin(entry -> heard.add("+" + entry.name()));
            Tour.roster(world).onLeave(entry -> heard.add("-" + entry.name()));
        }

        @Override
        protected void processSystem() {}
    }

    @Test
    void everyClientListsThePlayersAndHearsOfJoinsAndLeaves() {
        FakeMatch.of(Walking.GAME).link(Link.BAD).play(match -> {
            List<String> atServer = new ArrayList<>();
            Tour.roster(match.server()).onLeave(entry -> atServer.add(entry.name()));
            FakeClient ann = match.join("ann");
            Doorbell bell = new Doorbell();
            FakeClient bob = match.join("bob", bell);
            match.join("cy");
            ann.leave();
            match.run(SECOND.multipliedBy(3));

            assertThat(bell.heard).containsExactly("+ann", "+bob", "+cy", "-ann");
            assertThat(atServer).containsExactly("ann");
            assertThat(Tour.roster(bob.world()).entries()).map(RosterEntry::id).containsExactly(2, 3);
            assertThat(Tour.roster(bob.world()).entry(1)).isNull();
        });
    }

    @Test
    void aGameWithoutPlayerDataGetsNoEntityForIt() {
        FakeMatch.of(Walking.GAME).play(match -> {
            FakeClient ann = match.join("ann");

            assertThat(match.server()
                            .getSystem(Simulation.class)
                            .networkId(ann.player().entity()))
                    .isEqualTo(1);
            assertThat(Tour.roster(ann.world()).entry(1).dataEntity()).isEqualTo(-1);
            assertThatThrownBy(() -> ann.player().data(Seat.class)).hasMessageContaining("Add playerData(Seat.class)");
        });
    }

    @Test
    void roundTripsAndSilenceShowOnOtherClients() {
        FakeMatch.of(Walking.GAME).link(Walking.roundTrip(40)).play(match -> {
            FakeClient ann = match.join("ann");
            FakeClient bob = match.join("bob").setLink(Walking.roundTrip(300));
            match.run(SECOND.multipliedBy(5));
            RosterEntry far = Tour.roster(ann.world()).entry(2);
            assertThat(far.roundTripMillis()).isBetween(270, 330);
            assertThat(Tour.roster(bob.world()).entry(1).roundTripMillis()).isBetween(40, 70);

            bob.outage(SECOND.multipliedBy(4));
            match.run(SECOND.multipliedBy(3));
            assertThat(far.isConnected()).isFalse();
            match.runUntil(far::isConnected, SECOND.multipliedBy(10));
        });
    }

    @Test
    void aClientThatWasAwayGetsTheDifference() {
        FakeMatch.of(Tour.GAME).play(match -> {
            Doorbell bell = new Doorbell();
            FakeClient ann = match.join("ann", bell);
            FakeClient bob = match.join("bob");
            ann.outage(SECOND.multipliedBy(12));
            match.run(SECOND.multipliedBy(3));
            bob.leave();
            match.join("cy").player().data(Seat.class).score = 7;
            match.run(SECOND.multipliedBy(16));

            assertThat(ann.net().stats().reconnects()).isPositive();
            assertThat(bell.heard).containsExactly("+ann", "+bob", "-bob", "+cy");
            assertThat(Tour.scoreboard(ann.world())).containsExactly("ann 0 0", "cy 0 7");
        });
    }

    @Test
    void aRestartedServerStartsTheListAfresh() {
        FakeMatch.of(Tour.GAME).play(match -> {
            FakeClient bob = match.join("bob");
            Doorbell bell = new Doorbell();
            FakeClient ann = match.join("ann", bell, new LevelWatch());
            RosterEntry oldBob = Tour.roster(ann.world()).entry(1);
            bob.crash();
            match.restartServer().run(SECOND.multipliedBy(6));

            assertThat(bell.heard).containsExactly("+bob", "+ann", "-ann", "-bob", "+ann");
            assertThat(Tour.scoreboard(ann.world())).containsExactly("ann 0 0");
            assertThat(oldBob.data(Seat.class)).isNull();
        });
    }

    @Test
    void aPlayerIsListedBeforeAnyEventThatTheirJoiningCauses() {
        NetGame game = Walking.rules()
                .serverEvent(Greeting.class, EventTiming.ON_ARRIVAL)
                .onJoin((world, player) -> world.getSystem(Simulation.class).broadcast(new Greeting(player.id())))
                .onLeave((world, player, reason) ->
                        world.getSystem(Simulation.class).broadcast(new Greeting(player.id())))
                .build();
        FakeMatch.of(game).link(Link.BAD).play(match -> {
            FakeClient ann = match.connect("ann", game, plugin -> {});
            List<String> greeted = new ArrayList<>();
            ann.net()
                    .onEvent(
                            Greeting.class,
                            greeting -> greeted.add(Tour.roster(ann.world())
                                    .entry(greeting.playerId())
                                    .name()));
            match.run(SECOND.multipliedBy(3));
            match.join("bob").leave();
            match.run(SECOND.multipliedBy(3));

            assertThat(greeted).containsExactly("ann", "bob", "bob");
        });
    }

    @Test
    void dataOutlivesTheCharacterReachesEveryoneAndKeepsItsSecrets() {
        NetGame game = Tour.rules().visibility((world, player, entity) -> false).build();
        FakeMatch.of(game).server(plugin -> plugin.viewRadius(1)).play(match -> {
            FakeClient ann = match.join("ann");
            FakeClient bob = match.join("bob");
            Player player = ann.player();
            player.data(Seat.class).score = 3;
            match.run(SECOND);
            assertThat(ann.corrections()).isEmpty();
            match.server().delete(player.entity());
            match.run(SECOND);

            assertThat(Tour.scoreboard(bob.world())).containsExactly("ann 0 3", "bob 0 0");
            assertThat(Tour.roster(ann.world()).entry(1).data(Seat.class).secret)
                    .isEqualTo(1001);
            assertThat(Tour.roster(bob.world()).entry(1).data(Seat.class).secret)
                    .isZero();

            int data = player.dataEntity();
            int copy = bob.copyOf(data);
            ann.leave();
            match.run(SECOND);
            assertThat(match.server().getMapper(Seat.class).has(data)).isFalse();
            assertThat(bob.has(copy, Seat.class)).isFalse();
            assertThatThrownBy(() -> player.data(Seat.class)).hasMessageContaining("has left");
        });
    }

    @Test
    void theGameReadsAJoinRequestOrRefusesItWithAReason() {
        FakeMatch.of(Tour.GAME).link(Link.BAD).encrypted().play(match -> {
            FakeClient mal = match.connect("mal", Tour.GAME, plugin -> plugin.joinRequest(new Ticket("guess", 1)));
            FakeClient ann = match.connect("ann", Tour.GAME, plugin -> plugin.joinRequest(new Ticket("open", 2)));
            match.run(SECOND.multipliedBy(5));

            assertThat(mal.net().state()).isEqualTo(ConnectionState.FAILED);
            assertThat(mal.net().status()).endsWith("Wrong password, mal.");
            assertThat(ann.net().playerId()).isEqualTo(1);
            assertThat(Tour.scoreboard(ann.world())).containsExactly("ann 2 0");
        });
    }

    @Test
    void aCheckIsNotAskedAgainOnResumeAndCannotStopTheMatch() {
        NetGame game = Walking.rules()
                .joinRequest(
                        Greeting.class,
                        new Greeting(1),
                        (world, name, request) -> Tour.roster(world).entries().size() / request.playerId() == 0
                                ? Optional.empty()
                                : Optional.of("One\nis enough."))
                .build();
        FakeMatch.of(game).play(match -> {
            FakeClient ann = match.join("ann").changeAddress();
            FakeClient zero = match.connect("zero", game, plugin -> plugin.joinRequest(new Greeting(0)));
            FakeClient late = match.connect("late", game, plugin -> {});
            match.run(SECOND.multipliedBy(5));

            assertThat(ann.net().state()).isEqualTo(ConnectionState.CONNECTED);
            assertThat(zero.net().status()).contains("could not check");
            assertThat(late.net().status()).endsWith("One is enough.");
        });
    }

    @Test
    void aMistakenJoinRequestSaysWhatToChange() {
        FakeMatch.of(Tour.GAME).play(match -> {
            assertThatThrownBy(() -> match.connect("a", Tour.GAME, plugin -> plugin.joinRequest(new Greeting(1))))
                    .hasMessageContaining("Declare it with joinRequest");
            assertThatThrownBy(() ->
                            match.connect("b", Tour.GAME, plugin -> plugin.joinRequest(new Ticket("x".repeat(600), 1))))
                    .hasMessageContaining("may take 512");

            FakeClient forger =
                    match.connect("c", Tour.GAME, plugin -> ClientOptions.of(plugin).joinRequest = new Tour.Travel(1));
            match.run(SECOND);
            assertThat(forger.net().status()).contains("cannot read the client's join request");
        });
    }

    @Test
    void aListLongerThanOneNoticeArrivesWhole() {
        List<String> names =
                IntStream.range(0, 30).mapToObj(i -> "名".repeat(30) + i).toList();
        FakeMatch.of(Walking.GAME).play(match -> {
            names.forEach(
                    name -> match.connect(name, Walking.GAME, plugin -> {}).setFrameRate(10));
            match.run(SECOND);
            FakeClient last = match.join("last");

            assertThat(Tour.roster(last.world()).entries())
                    .map(RosterEntry::name)
                    .hasSize(31)
                    .containsAll(names);
        });
    }

    @Test
    void aFakeWorldListsItsPlayer() {
        FakeWorld world = FakeWorld.of(Tour.GAME);

        assertThat(Tour.roster(world.world()).entry(1).data(Seat.class).secret).isEqualTo(1001);
        assertThat(world.get(world.player(), Tour.Origin.class).width).isEqualTo(100);
    }
}
