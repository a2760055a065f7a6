package dev.presage.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.artemis.World;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.fakematch.Walking;
import dev.presage.game.NetGame;
import dev.presage.game.Simulation;
import dev.presage.pose.PredictedPose;
import dev.presage.server.NetServer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VerificationTest {
    @TempDir
    Path folder;

    @Test
    void aChangedRuleIsFoundAtItsTickEntityAndField() {
        Recording recording = record(Skirmish.GAME, Skirmish::playShort);
        NetGame changed = Skirmish.rules()
                .version("2")
                .serverOnly(Skirmish.atTick(201, world -> soldierOf(world).mood = Skirmish.Mood.ANGRY))
                .build();

        Verification result = recording.verify(changed);

        assertThat(result.isExact()).isFalse();
        assertThat(result.tick()).isEqualTo(201);
        assertThat(result.differences())
                .containsExactly(new Verification.Difference(4, "Soldier.mood", "CALM", "ANGRY"));
        assertThat(result.toString())
                .contains("tick 201 (0:03.3)", "entity 4 Soldier.mood: recorded CALM, now ANGRY", "version '1'");
    }

    @Test
    void missingAndExtraEntitiesAreNamed() {
        Recording recording = record(Skirmish.GAME, match -> match.runToTick(10));
        NetGame changed = Skirmish.rules()
                .onStart(world -> {
                    world.delete(world.getSystem(Simulation.class).entityOf(2));
                    world.edit(world.getSystem(Simulation.class).entityOf(1)).create(Skirmish.Tally.class);
                    world.edit(world.create()).create(PredictedPose.class);
                })
                .build();

        Verification result = recording.verify(changed);

        assertThat(result.tick()).isZero();
        assertThat(result.differences())
                .map(Object::toString)
                .containsExactlyInAnyOrder(
                        "entity 1 Tally: recorded absent, now present",
                        "entity 2 entity: recorded present, now absent",
                        "entity 4 entity: recorded absent, now present");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aChangeByTheHostIsReportedAsSuchAndCanStillBeWatched(boolean inTickListener) {
        Recording recording = record(Skirmish.GAME, match -> {
            match.join("ann");
            match.server().getSystem(NetServer.class).afterTick(tick -> {
                if (inTickListener && tick == 200) {
                    soldierOf(match.server()).mood = Skirmish.Mood.ANGRY;
                }
            });
            soldierOf(match.runToTick(200).server()).mood = Skirmish.Mood.ANGRY;
            match.runToTick(300);
        });

        assertThat(recording.verify(Skirmish.GAME).isExact()).isFalse();
        assertThat(recording.verify(Skirmish.GAME).toString())
                .contains("After tick 200, the program that hosted the match changed its state");
        World world = Witness.watch(recording);
        world.getSystem(Playback.class).seek(201);
        assertThat(world.getMapper(Skirmish.Soldier.class)
                        .get(world.getSystem(Simulation.class).entityOf(4))
                        .mood)
                .isEqualTo(Skirmish.Mood.ANGRY);
        world.dispose();
    }

    @Test
    void aRuleThatCrashedTheServerCrashesAgainUntilItIsFixed() {
        NetGame buggy = Skirmish.rules()
                .serverOnly(Skirmish.atTick(77, world -> {
                    throw new ArithmeticException("boom");
                }))
                .build();
        Recording recording = record(
                buggy, match -> assertThatThrownBy(() -> match.runToTick(100)).hasMessageContaining("boom"));

        assertThat(recording.verify(buggy).isExact()).isTrue();
        assertThat(recording.verify(buggy).toString()).contains("fail there again", "tick 77", "boom");
        assertThat(recording.verify(Skirmish.GAME).toString()).contains("now get past", "boom");
        assertThatThrownBy(() -> FakeMatch.of(buggy).replay(recording).play(FakeMatch::runToEnd))
                .hasMessageContaining("boom");
        FakeMatch.of(Skirmish.GAME)
                .replay(recording)
                .play(match -> assertThat(match.runToEnd().tick()).isEqualTo(77));
    }

    @Test
    void aJoinThatCrashedTheServerIsKept() {
        NetGame buggy = Skirmish.rules()
                .onJoin((world, player) -> Integer.parseInt(player.name()))
                .build();
        Recording recording = record(
                buggy, match -> assertThatThrownBy(() -> match.join("ann")).hasMessageContaining("onJoin"));

        assertThat(recording.verify(buggy).toString()).contains("fail there again", "\"ann\"");
    }

    @Test
    void aRuleThatNowThrowsIsADifference() {
        Recording recording = record(Skirmish.GAME, match -> match.runToTick(50));

        Verification result = recording.verify(Skirmish.rules()
                .serverOnly(Skirmish.atTick(20, VerificationTest::soldierOf))
                .build());

        assertThat(result.isExact()).isFalse();
        assertThat(result.tick()).isEqualTo(20);
        assertThat(result.toString()).contains("now fail");
    }

    @Test
    void anotherGameIsRefusedWithWhatDiffers() {
        Recording recording = record(Skirmish.GAME, match -> match.runToTick(5));

        assertThatThrownBy(() -> recording.verify(Walking.GAME))
                .isInstanceOf(RecordingException.class)
                .hasMessageContaining("is from another game: it records 'skirmish', and this is 'walking'");
        assertThatThrownBy(() -> PlaybackPlugin.of(
                        Skirmish.rules().replicate(Walking.Taps.class).build(), recording))
                .isInstanceOf(RecordingException.class)
                .hasMessageContaining("only this game has component Taps");
        assertThatThrownBy(() -> FakeMatch.of(
                                Skirmish.rules().input(Walking.Controls.class).build())
                        .replay(recording))
                .hasMessageContaining("the recording has [fire boolean] and this game has [tap boolean]");
    }

    @Test
    void rewindsPastTheDefaultHistoryVerify() {
        Path file = folder.resolve("far.rec");
        FakeMatch.of(Skirmish.GAME)
                .settings(Skirmish.SETTINGS)
                .record(file)
                .encrypted()
                .link(Walking.roundTrip(1400))
                .server(server -> server.maxRewind(Duration.ofSeconds(4)))
                .clients(client -> client.joinTimeout(Duration.ofSeconds(30)).pendingLimit(Duration.ofSeconds(5)))
                .play(match -> {
                    FakeClient ann = match.join("ann", new Skirmish.Bot(1));
                    match.run(Duration.ofSeconds(10));
                    assertThat(match.server()
                                    .getMapper(Skirmish.Tally.class)
                                    .get(ann.player().entity())
                                    .aim)
                            .isNotZero();
                });

        Verification result = Recording.open(file).verify(Skirmish.GAME);

        assertThat(result.isExact()).as("%s", result).isTrue();
    }

    private Recording record(NetGame game, Consumer<FakeMatch> play) {
        Path file = folder.resolve("match.rec");
        FakeMatch.of(game).settings(Skirmish.SETTINGS).record(file).play(play);
        return Recording.open(file);
    }

    private static Skirmish.Soldier soldierOf(World server) {
        return server.getMapper(Skirmish.Soldier.class)
                .get(server.getSystem(Simulation.class).players().get(0).entity());
    }
}
