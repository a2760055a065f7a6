package dev.presage.cause.internal;

import static dev.presage.cause.internal.Yard.causes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.presage.client.ClientPlugin;
import dev.presage.client.ClientStats;
import dev.presage.client.internal.ClientCounters;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.fakematch.Walking;
import dev.presage.game.NetGame;
import dev.presage.prediction.Cause;
import dev.presage.prediction.PredictedWorld;
import dev.presage.server.ServerPlugin;
import dev.presage.transport.internal.Messages;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import dev.presage.wire.internal.MalformedException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.agrona.collections.IntHashSet;
import org.junit.jupiter.api.Test;
import org.slf4j.event.EventRecordingLogger;
import org.slf4j.event.SubstituteLoggingEvent;
import org.slf4j.helpers.SubstituteLogger;

class DiagnosticsCostTest {
    private static final Duration A_WHILE = Duration.ofSeconds(6);
    private static final NetGame SHOVED =
            Yard.rules().serverOnly(() -> new Yard.ShoveSystem(20)).build();

    private record Run(long sent, long received, int tracedPlayers, Set<String> causes) {}

    @Test
    void switchedOffNothingIsSentOrTraced() {
        Run off = run(plugin -> plugin.diagnostics(false), server -> {});
        Run forbidden = run(plugin -> plugin.diagnostics(false), server -> server.allowDiagnostics(false));
        Run on = run(plugin -> plugin.diagnostics(true), server -> {});

        assertThat(off).isEqualTo(forbidden);
        assertThat(off.tracedPlayers()).isZero();
        assertThat(off.causes()).containsExactly("not diagnosed");
        assertThat(on.sent()).isGreaterThan(off.sent());
        assertThat(on.received()).isGreaterThan(off.received());
    }

    @Test
    void aNearbyServerGivesCausesUnaskedAndWithoutAByte() {
        Run off = run(plugin -> plugin.diagnostics(false), server -> {});

        assertThat(run(plugin -> {}, server -> {}))
                .isEqualTo(new Run(off.sent(), off.received(), 1, Set.of("server change by ShoveSystem")));
    }

    @Test
    void aServerMayDecline() {
        Run declined = run(plugin -> plugin.diagnostics(true), server -> server.allowDiagnostics(false));

        assertThat(declined.tracedPlayers()).isZero();
        assertThat(declined.causes()).containsExactly("not diagnosed");
    }

    @Test
    void switchedOffAgainTheBytesAreAsIfItHadNeverBeenOn() {
        assertThat(bytesAfterSwitching(true)).isEqualTo(bytesAfterSwitching(false));
    }

    @Test
    void aCorrectionDoesNotWaitLongForAnAnswerThatIsLost() {
        FakeMatch.of(SHOVED).clients(plugin -> plugin.diagnostics(true)).play(match -> {
            FakeClient client = match.join("alice");
            ClientStats stats = client.net().stats();
            match.runUntil(() -> stats.corrections() > client.corrections().size(), A_WHILE);
            client.outage(A_WHILE);
            match.run(Duration.ofMillis(1500));

            assertThat(client.corrections()).hasSize((int) stats.corrections());
            assertThat(stats.corrections(Cause.Kind.NOT_DIAGNOSED)).isEqualTo(1);
        });
    }

    @Test
    void onlySoManyPlayersAreTraced() {
        FakeMatch.of(Walking.GAME).play(match -> {
            for (int i = 0; i < ServerCauses.MAX_PLAYERS + 2; i++) {
                match.connect("bot", Walking.GAME, plugin -> plugin.diagnostics(true));
            }
            match.run(Duration.ofSeconds(1));

            assertThat(desk(match).players()).isEqualTo(ServerCauses.MAX_PLAYERS);
        });
    }

    @Test
    void damagedQuestionsAndAnswersAreRefusedOrAnsweredBriefly() {
        FakeMatch.of(SHOVED).clients(plugin -> plugin.diagnostics(true)).play(match -> {
            int playerId = match.join("bot", new Walking.Bot(1)).net().playerId();
            match.run(A_WHILE);
            byte[] question = new Question(
                            match.tick(),
                            40,
                            new IntHashSet(),
                            new IntHashSet(),
                            false,
                            false,
                            Collections.nCopies(3, new Question.Account(1, 3, new int[] {1, 0, 0, 0, 0, 0, 0, 2})))
                    .toMessage();
            SplittableRandom random = new SplittableRandom(1);
            BitWriter out = new BitWriter(Messages.MAX_PAYLOAD_BYTES);
            int answered = 0;
            int refused = 0;
            for (int i = 0; i < 5000; i++) {
                try {
                    if (desk(match).onRequest(playerId, damaged(question, random), out)) {
                        answered++;
                        assertThat(out.byteCount()).isLessThan(100);
                        assertThat(Answer.read(damaged(out.toByteArray(), random))
                                        .causes())
                                .allMatch(cause -> cause.source().chars().noneMatch(Character::isISOControl));
                    }
                } catch (MalformedException e) {
                    refused++;
                }
            }

            assertThat(answered).isGreaterThan(500);
            assertThat(refused).isGreaterThan(500);
        });
    }

    @Test
    void theLogIsRateLimited() {
        ArrayDeque<SubstituteLoggingEvent> lines = new ArrayDeque<>();
        CorrectionLog log =
                new CorrectionLog(new EventRecordingLogger(new SubstituteLogger("test", lines, false), lines));
        Yard.match(Yard.rules().simulate(Yard.SpinSystem::new)).play(match -> {
            match.join("alice")
                    .world()
                    .getSystem(PredictedWorld.class)
                    .onCorrection(
                            correction -> log.log(correction, match.elapsed().toNanos()));
            match.run(A_WHILE);

            assertThat(lines.stream().map(line -> line.getLevel() + " " + Arrays.toString(line.getArgumentArray())))
                    .hasSizeBetween(5, 7)
                    .allMatch(line -> line.matches("WARN .*unexplained in SpinSystem.*PredictedPose.angle.*"))
                    .anyMatch(line -> line.contains("of this kind since the last"));
        });
    }

    private static BitReader damaged(byte[] message, SplittableRandom random) {
        byte[] copy = message.clone();
        copy[random.nextInt(copy.length)] = (byte) random.nextInt();
        BitReader in = new BitReader().wrap(copy, copy.length);
        in.bits(8);
        return in;
    }

    private static List<Long> bytesAfterSwitching(boolean on) {
        try (FakeMatch match = FakeMatch.of(SHOVED)
                .clients(plugin -> plugin.diagnostics(false))
                .link(Walking.roundTrip(60))
                .start()) {
            FakeClient client = match.join("bot", new Walking.Bot(1));
            client.net().setDiagnostics(on);
            match.run(A_WHILE);
            assertThat(causes(client).contains("server change by ShoveSystem")).isEqualTo(on);
            client.net().setDiagnostics(false);
            match.run(A_WHILE);
            ClientCounters counters = client.world().getSystem(ClientCounters.class);
            long sent = counters.bytesSent;
            long received = counters.bytesReceived;
            match.run(A_WHILE);
            assertThat(desk(match).players()).isZero();
            return List.of(counters.bytesSent - sent, counters.bytesReceived - received);
        }
    }

    private static Run run(Consumer<ClientPlugin> clientSetup, Consumer<ServerPlugin> serverSetup) {
        try (FakeMatch match =
                FakeMatch.of(SHOVED).clients(clientSetup).server(serverSetup).start()) {
            FakeClient client = match.connect("bot", SHOVED, plugin -> {}, new Walking.Bot(1));
            match.run(A_WHILE);
            ClientCounters counters = client.world().getSystem(ClientCounters.class);
            return new Run(
                    counters.bytesSent, counters.bytesReceived, desk(match).players(), causes(client));
        }
    }

    private static ServerCauses desk(FakeMatch match) {
        return match.server().getSystem(ServerCauses.class);
    }
}
