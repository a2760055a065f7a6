package dev.presage.fakematch;

import static dev.presage.client.ConnectionState.CONNECTED;
import static dev.presage.client.ConnectionState.FAILED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.artemis.World;
import com.artemis.WorldConfigurationBuilder;
import dev.presage.client.ClientPlugin;
import dev.presage.client.internal.ClientOptions;
import dev.presage.game.MatchSettings;
import dev.presage.game.NetGame;
import dev.presage.game.Simulation;
import dev.presage.recording.Recording;
import dev.presage.security.ServerKey;
import dev.presage.server.NetServer;
import dev.presage.server.Room;
import dev.presage.server.RoomHost;
import dev.presage.server.RoomHostBuilder;
import dev.presage.server.ServerPlugin;
import dev.presage.transport.Link;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoomsTest {
    private static final NetGame GAME = Walking.GAME;
    private static final Duration SECOND = Duration.ofSeconds(1);
    private static final Duration GRACE = Duration.ofSeconds(5);
    private static final ServerKey KEY = ServerKey.generate();

    private final List<Room> closed = new ArrayList<>();

    @Test
    void friendsMeetInTheirRoom() {
        FakeMatch.of(GAME).rooms(host -> host.roomSize(4)).play(match -> {
            FakeClient ada = match.joinRoom("attic", "ada");
            FakeClient bob = match.joinRoom(" Attic ", "bob");
            FakeClient eve = match.joinRoom("cellar", "eve");

            assertThat(bob.server()).isSameAs(ada.server()).isNotSameAs(eve.server());
            assertThat(bob.net().room()).contains("ATTIC");
            assertThat(bob.net().status()).endsWith("in room ATTIC.");
        });
    }

    @Test
    void eachRoomHasItsOwnSettingsAndARecordingThatVerifies(@TempDir Path folder) {
        rooms(host -> host.worlds((room, plugin) -> {
                    plugin.settings(MatchSettings.defaults().withTickRate(30 * (int) room.number()));
                    plugin.record(folder.resolve("room-" + room.number() + ".rec"));
                    return new World(
                            new WorldConfigurationBuilder().with(plugin).build());
                }))
                .link(Link.TYPICAL)
                .play(match -> {
                    FakeClient slow = match.joinRoom("a", "ada", new Walking.Bot(1));
                    FakeClient fast = match.joinRoom("b", "bob", new Walking.Bot(2));
                    List<Room> rooms = match.host().rooms();
                    long slowTicks = rooms.get(0).stats().ticks();
                    long fastTicks = rooms.get(1).stats().ticks();

                    match.run(SECOND.multipliedBy(2));

                    assertThat(rooms.get(0).stats().ticks() - slowTicks).isEqualTo(60);
                    assertThat(rooms.get(1).stats().ticks() - fastTicks).isEqualTo(120);
                    assertThat(match.host().stats().ticks()).isEqualTo(slowTicks + fastTicks + 180);
                    assertThat(slow.world()
                                    .getSystem(Simulation.class)
                                    .settings()
                                    .tickRate())
                            .isEqualTo(30);
                    assertThat(fast.corrections()).isEmpty();
                });

        for (String name : List.of("room-1.rec", "room-2.rec")) {
            Recording recording = Recording.open(folder.resolve(name));
            assertThat(recording.length()).isGreaterThan(SECOND);
            assertThat(recording.verify(GAME).isExact()).isTrue();
        }
    }

    @Test
    void clientsWhoNameNoRoomFillPublicOnesAndStayOutOfNamedOnes() {
        rooms(host -> host.roomSize(4)).link(Link.BAD).play(match -> {
            match.joinRoom("friends", "ada");

            List<FakeClient> crowd = IntStream.range(0, 10)
                    .mapToObj(i -> match.connect("bot", GAME, plugin -> {}))
                    .toList();
            match.runUntil(() -> crowd.stream().allMatch(bot -> bot.net().state() == CONNECTED), GRACE);

            assertThat(match.host().rooms())
                    .extracting(room -> room.stats().clients())
                    .containsExactly(1, 4, 4, 2);
            String last = match.host().rooms().get(3).code();
            assertThat(match.joinRoom(last, "invited").net().room()).contains(last);
        });
    }

    @Test
    void aRoomClosesWhenItHasBeenEmptyForTheGracePeriodAndItsFiguresStay() {
        rooms(host -> {}).play(match -> {
            match.joinRoom("a", "ada").leave();

            match.run(GRACE.minus(SECOND));
            assertThat(match.host().rooms()).hasSize(1);
            match.run(SECOND.multipliedBy(2));

            assertThat(match.host().rooms()).isEmpty();
            assertThat(closed)
                    .singleElement()
                    .satisfies(room -> assertThat(room.failure()).isEmpty());
            assertThat(match.host().stats().ticks())
                    .isEqualTo(closed.get(0).stats().ticks())
                    .isGreaterThan(300);
            match.joinRoom("a", "ada");
            assertThat(match.host().room("a")).map(Room::number).contains(2L);
            assertThat(match.host().roomsPeak()).isEqualTo(1);
        });
    }

    @Test
    void eachLimitIsRefusedWithItsOwnReason() {
        rooms(host -> host.maxRooms(2).roomSize(2))
                .server(plugin -> plugin.maxClients(3))
                .play(match -> {
                    match.joinRoom("a", "ada");
                    match.joinRoom("a", "bob");
                    assertThat(refusal(match, plugin -> plugin.room("a"))).contains("room is full, with 2");
                    FakeClient eve = match.joinRoom("b", "eve");
                    assertThat(refusal(match, plugin -> plugin.room("b"))).contains("server is full, with 3");

                    eve.leave();
                    match.run(SECOND);

                    assertThat(refusal(match, plugin -> plugin.room("c"))).contains("all 2 are in use");
                    match.joinRoom("b", "joe");
                    assertThat(match.host().stats().clientsPeak()).isEqualTo(3);
                });
    }

    @Test
    void roomsOpenNoFasterThanTheirRate() {
        rooms(host -> host.openingRate(0.6, 2)).play(match -> {
            List<FakeClient> clients = IntStream.range(0, 5)
                    .mapToObj(i -> match.connect("bot", GAME, plugin -> plugin.room("r" + i)))
                    .toList();

            match.run(SECOND);
            assertThat(match.host().rooms()).hasSize(2);
            match.run(SECOND.multipliedBy(3));

            assertThat(match.host().rooms()).hasSize(3);
            assertThat(clients)
                    .filteredOn(client -> client.net().state() == FAILED)
                    .hasSize(2)
                    .allMatch(client -> client.net().status().contains("Too many rooms are being opened"));
        });
    }

    @Test
    void anExceptionEndsItsRoomAloneAndFreesItsSeats() {
        rooms(host -> {}).play(match -> {
            FakeClient ada = match.joinRoom("a", "ada", new Walking.Bot(1));
            FakeClient bob = match.joinRoom("b", "bob");
            FakeClient away = match.joinRoom("b", "away").outage(SECOND.multipliedBy(3));

            bob.server().getSystem(NetServer.class).afterTick(tick -> {
                throw new StackOverflowError("secret detail");
            });
            match.run(SECOND.multipliedBy(8));

            for (FakeClient client : List.of(bob, away)) {
                assertThat(client.net().state()).isEqualTo(FAILED);
                assertThat(client.net().status()).contains("after an error").doesNotContain("secret");
            }
            assertThat(closed)
                    .singleElement()
                    .satisfies(room -> assertThat(room.failure().orElseThrow()).hasMessage("secret detail"));
            assertThat(ada.net().state()).isEqualTo(CONNECTED);
            assertThat(ada.corrections()).isEmpty();
            assertThat(match.host().stats().clients()).isEqualTo(1);
            assertThat(match.host().problem()).isEmpty();
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"build", "join"})
    void aRoomThatFailsBeforeAnyoneIsInTellsThoseWhoWait(String where) {
        NetGame broken = Walking.rules()
                .onJoin((world, player) -> {
                    throw new IllegalStateException("no spawn point");
                })
                .build();
        FakeMatch.of(broken)
                .rooms(host -> host.onClose(closed::add).worlds((room, plugin) -> {
                    if (where.equals("build")) {
                        throw new IllegalStateException("no level");
                    }
                    return new World(
                            new WorldConfigurationBuilder().with(plugin).build());
                }))
                .play(match -> {
                    assertThat(refusal(match, plugin -> {})).contains("after an error");
                    assertThat(closed)
                            .isNotEmpty()
                            .allMatch(room -> room.failure().isPresent());
                    assertThat(match.host().stats().clients()).isZero();
                });
    }

    @Test
    void aGameEndsItsRoomWithAReason() {
        rooms(host -> {}).play(match -> {
            FakeClient ada = match.join("ada");

            match.host().rooms().get(0).end("Red has won.");
            match.run(SECOND);

            assertThat(ada.net().status()).endsWith("Red has won.");
            assertThat(match.host().rooms()).isEmpty();
        });
    }

    @Test
    void aReconnectFindsItsOwnRoomEvenWhenThatIsFullAndTheHostDrains() {
        rooms(host -> host.roomSize(1)).encrypted().link(Link.TYPICAL).play(match -> {
            match.join("ada");
            FakeClient bob = match.join("bob", new Walking.Bot(1));
            World room = bob.server();
            int entity = bob.player().entity();

            match.host().drain();
            bob.changeAddress();
            match.run(SECOND.multipliedBy(4));

            assertThat(bob.net().state()).isEqualTo(CONNECTED);
            assertThat(bob.net().stats().reconnects()).isEqualTo(1);
            assertThat(bob.server()).isSameAs(room);
            assertThat(bob.player().entity()).isEqualTo(entity);
        });
    }

    @Test
    void afterARestartThePlayersOfARoomMeetAgain() {
        rooms(host -> host.roomSize(2)).play(match -> {
            List<FakeClient> clients = List.of(match.join("a"), match.join("b"), match.join("c"));
            List<String> codes = codesOf(clients);

            match.restartServer().run(GRACE);

            assertThat(clients).allMatch(client -> client.net().state() == CONNECTED);
            assertThat(codesOf(clients)).isEqualTo(codes);
            assertThat(match.host().rooms())
                    .extracting(room -> room.stats().clients())
                    .containsExactlyInAnyOrder(2, 1);
        });
    }

    @Test
    void aDrainingHostOpensNoRoomAndEndsEachWithItsLastPlayer() {
        rooms(host -> {}).play(match -> {
            FakeClient ada = match.joinRoom("a", "ada");

            match.host().drain();

            assertThat(match.host().freeRooms()).isZero();
            assertThat(refusal(match, plugin -> plugin.room("b"))).contains("opens no new room");
            FakeClient bob = match.joinRoom("a", "bob");
            ada.leave();
            bob.leave();
            match.run(SECOND);
            assertThat(match.host().rooms()).isEmpty();
        });
    }

    @Test
    void aTokenThatIsBoundToARoomLeadsThereAndNowhereElse() {
        var token = KEY.issue("ada", Duration.ofHours(1), null, "final");
        rooms(host -> {}).server(plugin -> plugin.key(KEY)).play(match -> {
            assertThat(refusal(match, plugin -> plugin.token(token).room("other")))
                    .contains("for another room");
            assertThat(match.host().rooms()).isEmpty();

            FakeClient ada = match.connect("ada", GAME, plugin -> plugin.token(token));
            match.runUntil(() -> ada.net().state() == CONNECTED, GRACE);

            assertThat(ada.net().room()).contains("FINAL");
        });
    }

    @Test
    void aVerifiedPlayerHasOneSeatInTheWholeHost() {
        rooms(host -> {}).encrypted().server(plugin -> plugin.maxClients(1)).play(match -> {
            FakeClient first = match.joinRoom("a", "ada");

            FakeClient second = match.joinRoom("b", "ada");
            match.run(SECOND);

            assertThat(first.net().status()).contains("joined from somewhere else");
            assertThat(second.net().state()).isEqualTo(CONNECTED);
            assertThat(match.host().stats().clients()).isEqualTo(1);
        });
    }

    @Test
    void aServerThatIsOneMatchSaysThatItHasNoRooms() {
        FakeMatch.of(GAME).server(plugin -> plugin.key(KEY)).play(match -> {
            assertThat(refusal(match, plugin -> plugin.token(KEY.issue("ada")).room("a")))
                    .contains("has no rooms");
            assertThat(refusal(match, plugin -> plugin.token(KEY.issue("ada", GRACE, null, "a"))))
                    .contains("has no rooms");
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"../x", "a b", "a\nb", "x\"}", "é", "123456789012345678901234567890123"})
    void aCodeIsNothingButACodeOnEitherSide(String code) {
        assertThatThrownBy(() -> ClientPlugin.connect(GAME, "localhost").room(code))
                .hasMessageContaining("not a room code");
        rooms(host -> {}).play(match -> {
            match.connect("modified", GAME, plugin -> ClientOptions.of(plugin).room = code);
            match.run(SECOND);

            assertThat(match.host().roomsPeak()).isZero();
            assertThat(match.host().stats().rejectedPackets()).isPositive();
        });
    }

    @Test
    void aClientWithAnotherBuildIsToldSoAndHoldsNoRoom() {
        rooms(host -> {}).play(match -> {
            FakeClient other =
                    match.connect("old", Walking.rules().version("0.9").build(), plugin -> plugin.room("a"));
            match.run(SECOND.multipliedBy(4));

            assertThat(other.net().status()).contains("game differs");
            assertThat(match.host().rooms()).isEmpty();
        });
    }

    @Test
    void roomsCannotShareAPlugin() {
        ServerPlugin only = ServerPlugin.listen(GAME, 0);

        assertThatThrownBy(() -> RoomHost.of(() -> only).start()).hasMessageContaining("a plugin of its own");
    }

    private FakeMatchBuilder rooms(Consumer<RoomHostBuilder> setup) {
        return FakeMatch.of(GAME)
                .server(plugin -> plugin.gracePeriod(GRACE))
                .rooms(host -> host.onClose(closed::add))
                .rooms(setup);
    }

    private static String refusal(FakeMatch match, Consumer<ClientPlugin> options) {
        FakeClient client = match.connect("late", GAME, options);
        match.runUntil(() -> client.net().state() == FAILED, GRACE);
        return client.net().status();
    }

    private static List<String> codesOf(List<FakeClient> clients) {
        return clients.stream().map(client -> client.net().room().orElseThrow()).toList();
    }
}
