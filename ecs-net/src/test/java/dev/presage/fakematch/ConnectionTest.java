package dev.presage.fakematch;

import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.Component;
import dev.presage.client.ConnectionState;
import dev.presage.connection.internal.Protocol;
import dev.presage.game.NetGame;
import dev.presage.game.Player;
import dev.presage.game.Predicted;
import dev.presage.game.Simulation;
import dev.presage.pose.VisualPose;
import dev.presage.schema.Replicated;
import dev.presage.security.ConnectToken;
import dev.presage.security.ServerKey;
import dev.presage.server.NetServer;
import dev.presage.smoothing.SmoothingSystem;
import dev.presage.transport.Link;
import dev.presage.transport.internal.Injection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConnectionTest {
    /** The server's version of a component. */
    static final class Server {
        /** Has a shield. */
        public static final class Health extends Component {
            @Replicated
            public int points;

            @Replicated
            public float shield;
        }
    }

    /** A client's older version of it. */
    static final class Client {
        /** Counts in shorts. */
        public static final class Health extends Component {
            @Replicated
            public int points;

            @Replicated
            public short shield;
        }

        /** Unknown to the server. */
        public static final class Hat extends Component {}
    }

    private static final Duration SECOND = Duration.ofSeconds(1);

    private final List<String> log = new ArrayList<>();
    private final NetGame game = Walking.rules()
            .onJoin((world, player) -> log.add("join " + player.name()))
            .onLeave((world, player, reason) -> log.add(reason + " " + player.name()))
            .build();

    @Test
    void theGameSeesJoiningLeavingAndTimingOut() {
        FakeMatch.of(game).link(Link.BAD).play(match -> {
            FakeClient watcher = match.join("watcher");
            FakeClient polite = match.join("polite");
            FakeClient unlucky = match.join("unlucky");
            Player lost = unlucky.player();
            int copy = watcher.copyOf(lost.entity());

            polite.leave();
            unlucky.crash();
            match.run(Duration.ofSeconds(29));
            assertThat(lost.isConnected()).isFalse();
            assertThat(watcher.has(copy, VisualPose.class)).isTrue();
            match.run(Duration.ofSeconds(3));

            assertThat(log)
                    .containsExactly("join watcher", "join polite", "join unlucky", "QUIT polite", "TIMED_OUT unlucky");
            assertThat(watcher.has(copy, VisualPose.class)).isFalse();
        });
    }

    @Test
    void aClientWithOtherComponentsIsToldWhatDiffers() {
        NetGame older = Walking.rules()
                .replicate(Client.Health.class)
                .replicate(Client.Hat.class)
                .build();
        FakeMatch.of(Walking.rules().replicate(Server.Health.class).build())
                .link(Link.BAD)
                .play(match -> {
                    FakeClient client = match.connect("old", older, plugin -> {});

                    match.run(Duration.ofSeconds(3));

                    assertThat(client.net().state()).isEqualTo(ConnectionState.FAILED);
                    assertThat(client.net().status())
                            .contains(
                                    "component Health, the server has [shield float] and the client has [shield short]",
                                    "only the client has component Hat");
                    assertThat(match.server().getSystem(NetServer.class).stats().clientsPeak())
                            .isZero();
                });
    }

    @Test
    void aClientOfAnotherGameOrVersionIsToldWhich() {
        FakeMatch.of(game).play(match -> {
            FakeClient chess = match.connect("a", NetGame.named("chess").build(), plugin -> {});
            FakeClient newer = match.connect("b", Walking.rules().version("2").build(), plugin -> {});

            match.run(SECOND);

            assertThat(chess.net().status()).contains("the server has [walking] and the client has [chess]");
            assertThat(newer.net().status()).contains("version", "'2'");
        });
    }

    @Test
    void aClientOfAnotherProtocolIsToldBothVersions() {
        FakeMatch.of(game).play(match -> {
            FakeClient client = match.connect("future", game, plugin -> plugin.link(Link.CLEAN));
            match.run(Duration.ofMillis(20));

            Injection.toServer(client.link(), new byte[] {(byte) Protocol.HELLO, 'P', 'R', 'S', 'G', 9, 0, 1, 2, 3});
            match.run(SECOND);

            assertThat(client.net().status()).contains("speaks protocol 9", "server speaks " + Protocol.VERSION);
        });
    }

    @Test
    void aFullServerSaysSo() {
        FakeMatch.of(game).server(server -> server.maxClients(1)).play(match -> {
            match.join("first");
            FakeClient second = match.connect("second", game, plugin -> {});

            match.run(SECOND);

            assertThat(second.net().status()).contains("full");
        });
    }

    @Test
    void aTokenAndAKeyMustComeTogether() {
        ConnectToken token = ServerKey.generate().issue("ada");
        FakeMatch.of(game).play(match -> {
            FakeClient client = match.connect("ada", game, plugin -> plugin.token(token));
            match.run(SECOND);
            assertThat(client.net().status()).contains("open");
        });
        FakeMatch.of(game).server(server -> server.key(ServerKey.generate())).play(match -> {
            FakeClient client = match.connect("ada", game, plugin -> {});
            match.run(SECOND);
            assertThat(client.net().status()).contains("refused", "token");
        });
    }

    @Test
    void theGameSeesTheVerifiedPlayerWhoHoldsOnePlace() {
        FakeMatch.of(game).encrypted().play(match -> {
            FakeClient first = match.join("ada");
            FakeClient second = match.connect("ada", game, plugin -> plugin.name("impostor"));

            match.run(SECOND.multipliedBy(2));

            assertThat(second.player().verifiedName()).contains("ada");
            assertThat(log).containsExactly("join ada", "KICKED ada", "join ada");
            assertThat(first.net().status()).contains("joined from somewhere else");
        });
    }

    @Test
    void aFirstJoinGivesUpAfterTenSeconds() {
        FakeMatch.of(game).link(Link.CLEAN.withLoss(1)).play(match -> {
            FakeClient client = match.connect("client", game, plugin -> {});

            match.runUntil(() -> client.net().state() == ConnectionState.FAILED, Duration.ofSeconds(11));

            assertThat(match.elapsed()).isGreaterThan(Duration.ofMillis(9900));
            assertThat(client.net().status()).contains("No server answered");
        });
    }

    @Test
    void clientsJoinAServerThatKeepsStalling() {
        for (int seed = 1; seed <= 40; seed++) {
            FakeMatch.of(game).link(Link.BAD).seed(seed).play(match -> {
                FakeClient client = match.connect("client", game, plugin -> {}).setFrameRate(500);
                for (int stall = 0; stall < 25; stall++) {
                    match.stallServer(Duration.ofMillis(200)).run(Duration.ofMillis(201));
                }
                assertThat(client.has(client.entity(), Predicted.class)).isTrue();
            });
        }
    }

    @Test
    void namesAreOneLineOfText() {
        FakeMatch.of(game)
                .play(match -> assertThat(match.join("a\nb\u001b[31m\u202Ec" + "x".repeat(50))
                                .player()
                                .name())
                        .isEqualTo("a b [31m c" + "x".repeat(22)));
    }

    @Test
    void aKickedPlayerIsToldWhyAndStaysOut() {
        FakeMatch.of(game).play(match -> {
            FakeClient client = match.join("client");

            client.player().kick("No running.");
            match.run(Duration.ofSeconds(5));

            assertThat(client.net().status()).endsWith("No running.");
            assertThat(log).containsExactly("join client", "KICKED client");
        });
    }

    @ParameterizedTest
    @CsvSource({"address, 0", "outage, 5", "outage, 25", "stall, 5", "stall, 25"})
    void aPlayerComesBackToTheSameEntity(String fault, int seconds) {
        FakeMatch.of(game).link(Link.TYPICAL).encrypted().play(match -> {
            FakeClient client = match.join("client");
            int entity = client.entity();
            switch (fault) {
                case "address" -> client.changeAddress();
                case "outage" -> client.outage(Duration.ofSeconds(seconds));
                default -> client.stall(Duration.ofSeconds(seconds));
            }

            match.run(Duration.ofSeconds(seconds + 4));
            client.input(Walking.Controls.class).tap = true;
            match.run(SECOND);

            assertThat(client.net().state()).isEqualTo(ConnectionState.CONNECTED);
            assertThat(client.entity()).isEqualTo(entity);
            assertThat(Walking.tapsOnServer(match, client)).isEqualTo(1);
            assertThat(log).containsExactly("join client");
        });
    }

    @Test
    void reconnectingWorksOnAVerySlowLink() {
        FakeMatch.of(game).link(Walking.roundTrip(1600)).encrypted().play(match -> {
            FakeClient client = match.join("client").changeAddress();

            match.runUntil(() -> client.net().stats().reconnects() == 1, Duration.ofSeconds(10));
            match.run(Duration.ofSeconds(10));

            assertThat(client.net().stats().reconnects()).isEqualTo(1);
            assertThat(client.player().isConnected()).isTrue();
        });
    }

    @Test
    void afterTheGracePeriodOrARestartAClientJoinsAfresh() {
        FakeMatch.of(game)
                .server(server -> server.gracePeriod(Duration.ofSeconds(5)))
                .play(match -> {
                    FakeClient client = match.join("client");
                    client.input(Walking.Controls.class).moveX = 1;

                    client.stall(Duration.ofSeconds(8));
                    match.run(Duration.ofMinutes(1));
                    match.restartServer().run(Duration.ofSeconds(4));

                    assertThat(log).containsExactly("join client", "TIMED_OUT client", "join client", "join client");
                    assertThat(client.net().stats().reconnects()).isEqualTo(2);
                    assertThat(client.serverPose().x).isBetween(100f, 600f);
                    assertThat(client.world()
                                    .getSystem(SmoothingSystem.class)
                                    .getEntityIds()
                                    .size())
                            .isEqualTo(1);
                });
    }

    @Test
    void aClientWaitsAWhileForAServerThatSaidGoodbye() {
        FakeMatch.of(game).play(match -> {
            FakeClient client = match.join("client");

            match.server().dispose();
            match.stallServer(Duration.ofMinutes(1)).run(Duration.ofMillis(200));
            assertThat(client.net().status()).contains("shut down");
            match.run(Duration.ofSeconds(16));

            assertThat(client.net().state()).isEqualTo(ConnectionState.CLOSED);
        });
    }

    @Test
    void malformedPacketsAreCountedAndHarmNoOneElse() {
        FakeMatch.of(game).play(match -> {
            FakeClient victim = match.join("victim", new Walking.Bot(1));
            FakeClient vandal = match.join("vandal");
            SplittableRandom random = new SplittableRandom(3);

            for (int i = 0; i < 2000; i++) {
                byte[] junk = new byte[1 + random.nextInt(i % 2 == 0 ? 12 : 300)];
                random.nextBytes(junk);
                Injection.toServer(vandal.link(), junk);
                match.run(Duration.ofMillis(5));
            }

            assertThat(match.server().getSystem(NetServer.class).stats().rejectedPackets())
                    .isGreaterThan(1900);
            assertThat(victim.corrections()).isEmpty();
            assertThat(victim.net().stats().lateInputs()).isZero();
        });
    }

    @Test
    void aListenerMayLeaveRatherThanReconnect() {
        FakeMatch.of(Walking.GAME).play(match -> {
            FakeClient client = match.join("client");
            List<ConnectionState> heard = new ArrayList<>();
            client.net().onStateChange(state -> client.net().leave());
            client.net().onStateChange(heard::add);

            match.restartServer().run(Duration.ofSeconds(5));

            assertThat(heard).containsExactly(ConnectionState.CLOSED);
            assertThat(match.server().getSystem(Simulation.class).players()).isEmpty();
        });
    }

    @Test
    void aFloodOfPacketsIsCutToTheLimit() {
        FakeMatch.of(game).play(match -> {
            FakeClient client = match.join("client");
            byte[] ping = {(byte) Protocol.PING, 0, 0, 0, 0, 0, 0, 0, 0};

            for (int i = 0; i < 10_000; i++) {
                Injection.toServer(client.link(), ping);
                match.run(Duration.ofNanos(500_000));
            }

            assertThat(match.server().getSystem(NetServer.class).stats().rejectedPackets())
                    .isBetween(4000L, 4700L);
        });
    }

    @ParameterizedTest
    @CsvSource({"0, 60", "300, 60", "300, 2"})
    void joiningIsNotMistakenForLoss(int roundTripMillis, int framesPerSecond) {
        FakeMatch.of(game).link(Walking.roundTrip(roundTripMillis)).play(match -> {
            FakeClient client = match.connect("client", game, plugin -> {}).setFrameRate(framesPerSecond);
            match.runUntil(
                    () -> !match.server().getSystem(Simulation.class).players().isEmpty(), Duration.ofSeconds(5));
            // As when a window opens.
            client.stall(Duration.ofMillis(700));

            for (int i = 0; i < 50; i++) {
                match.run(Duration.ofMillis(100));
                assertThat(client.net().stats().loss()).isZero();
            }

            client.outage(Duration.ofSeconds(10));
            match.run(Duration.ofSeconds(9));
            assertThat(client.net().stats().loss()).isEqualTo(1);
        });
    }
}
