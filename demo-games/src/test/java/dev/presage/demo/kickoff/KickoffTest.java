package dev.presage.demo.kickoff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.artemis.Component;
import dev.presage.demo.common.Matches;
import dev.presage.demo.common.Options;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.fakematch.FakeMatchBuilder;
import dev.presage.game.MatchSettings;
import dev.presage.physics.RigidBody;
import dev.presage.pose.PredictedPose;
import dev.presage.prediction.Cause;
import dev.presage.recording.Recording;
import dev.presage.recording.Verification;
import dev.presage.transport.Link;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KickoffTest {
    private static final MatchSettings PRACTICE = MatchSettings.defaults().withOption(Kickoff.PRACTICE, "on");

    private static FakeMatchBuilder with(MatchSettings settings) {
        return FakeMatch.of(Kickoff.GAME).settings(settings).clients(plugin -> plugin.diagnostics(false));
    }

    @ParameterizedTest
    @CsvSource({"10, 0", "60, 30"})
    void aLoneBotScoresWithoutACorrection(int tickRate, int crates) {
        with(PRACTICE.withTickRate(tickRate).withOption(Kickoff.CRATES, crates)).play(match -> {
            FakeClient bot = match.join("bot", new KickoffBot(1));
            List<KickoffEffect> effects = Matches.effects(bot, KickoffEffect.class);
            match.run(Duration.ofSeconds(3));
            match.runUntil(() -> only(match, Scoreboard.class).goals[0] > 0, Duration.ofSeconds(60));

            assertThat(Matches.entitiesWith(bot.world(), Crate.class)).hasSize(crates);
            assertThat(effects).contains(KickoffEffect.DASH, KickoffEffect.KICK);
            assertThat(bot.corrections()).isEmpty();
        });
    }

    @Test
    void theServersAthletesArePredictedExactly() {
        with(PRACTICE.withOption(Options.NPCS, 3)).play(match -> {
            FakeClient ada = match.join("ada");
            match.run(Duration.ofSeconds(4));

            assertThat(ofBall(match, Ball.class).lastTouch).isNotZero();
            assertThat(ada.corrections()).isEmpty();
        });
    }

    @Test
    void aRoundCountsDownScoresAndKicksOffAgain() {
        with(MatchSettings.defaults().withOption(Kickoff.ROUND, 1)).play(match -> {
            FakeClient ada = match.join("ada");
            List<Goal> goals = Matches.events(ada, Goal.class);
            Scoreboard board = only(match, Scoreboard.class);
            ada.input(KickoffControls.class).moveX = 1;
            match.runToTick(board.untilTick - 1);
            assertThat(ada.serverPose().x).isEqualTo(-200);

            match.runUntil(() -> !goals.isEmpty(), Duration.ofSeconds(5));
            assertThat(goals.get(0))
                    .extracting(Goal::team, Goal::scorer, Goal::ownGoal)
                    .containsExactly(Team.BLUE, "ada", false);
            assertThat(ada.corrections()).isEmpty();

            match.runUntil(() -> board.phase == Scoreboard.Phase.COUNTDOWN, Duration.ofSeconds(3));
            match.run(Duration.ofSeconds(1));
            assertThat(board.goals).containsExactly(1, 0);
            assertThat(ada.predicted().x).isEqualTo(-200);
            assertThat(ofBall(match, PredictedPose.class).x).isZero();

            match.runUntil(() -> board.hasWon(Team.BLUE), Duration.ofSeconds(40));

            match.run(Duration.ofSeconds(6));

            assertThat(goals).hasSize(3);
            assertThat(only(match, Scoreboard.class).goals).containsExactly(0, 0);
            assertThat(only(match, Scoreboard.class).results).containsExactly(3, 0, 0, 0);
        });
    }

    @Test
    void inPracticeAGoalCountsOnceAndTheBallRollsBackOut() {
        with(PRACTICE).play(match -> {
            match.join("ada");
            ofBall(match, PredictedPose.class).set(-500, 50);
            ofBall(match, RigidBody.class).velocityX = -150;
            match.run(Duration.ofSeconds(8));

            assertThat(only(match, Scoreboard.class).goals).containsExactly(0, 1);
            assertThat(ofBall(match, PredictedPose.class).x).isBetween(-Field.HALF_WIDTH, -400f);
        });
    }

    @Test
    void aDashShovesAnOpponent() {
        with(PRACTICE).play(match -> {
            FakeClient ada = match.join("ada");
            FakeClient bob = match.join("bob");
            Matches.put(match, ada, 0, 200, 0);
            Matches.put(match, bob, 100, 200, 0);
            ada.input(KickoffControls.class).dash = true;
            match.run(Duration.ofSeconds(2));

            assertThat(Matches.onServer(match, bob, Athlete.class).team).isEqualTo(Team.ORANGE);
            assertThat(bob.serverPose().x).isGreaterThan(230);
            assertThat(bob.predicted().x).isCloseTo(bob.serverPose().x, within(0.01f));
        });
    }

    @Test
    void noCorrectionBetweenPlayersIsUnexplained() {
        with(PRACTICE.withOption(Kickoff.CRATES, 4).withOption(Options.NPCS, 1))
                .link(Link.TYPICAL)
                .clients(plugin -> plugin.diagnostics(true))
                .play(match -> {
                    FakeClient ada = match.join("ada", new KickoffBot(1));
                    match.join("bob", new KickoffBot(2));
                    match.run(Duration.ofSeconds(4));

                    assertThat(ada.corrections())
                            .extracting(correction -> correction.cause().kind())
                            .contains(Cause.Kind.OTHER_PLAYER)
                            .doesNotContain(Cause.Kind.UNEXPLAINED);
                });
    }

    @Test
    void aCrowdedMatchStaysOnTheFieldAndItsRecordingVerifies(@TempDir Path folder) {
        Path file = folder.resolve("kickoff.presage");
        with(PRACTICE.withOption(Kickoff.ROUND, 2)
                        .withOption(Kickoff.CRATES, Field.MAX_CRATES)
                        .withOption(Options.NPCS, 6))
                .link(Link.TYPICAL)
                .record(file)
                .play(match -> {
                    match.join("bot", new KickoffBot(1));
                    match.run(Duration.ofSeconds(3));

                    assertThat(ofBall(match, Ball.class).lastTouch).isNotZero();
                    for (int body : Matches.entitiesWith(match.server(), RigidBody.class)) {
                        PredictedPose pose =
                                match.server().getMapper(PredictedPose.class).get(body);
                        assertThat(Math.abs(pose.x)).isLessThan(Field.HALF_WIDTH + Field.GOAL_DEPTH);
                        assertThat(Math.abs(pose.y)).isLessThan(Field.HALF_HEIGHT);
                    }
                });

        assertThat(Recording.open(file).verify(Kickoff.GAME)).matches(Verification::isExact);
    }

    @ParameterizedTest
    @CsvSource({
        "practice, yes, Choose on or off",
        "crates, 101, Choose from 0 to 100",
        "round, 3, Choose from 0 to 2",
        "goals, 0, Choose from 1 to 99"
    })
    void aWrongOptionNamesTheChoices(String option, String value, String remedy) {
        assertThatThrownBy(() -> with(MatchSettings.defaults().withOption(option, value))
                        .play(match -> match.run(Duration.ofSeconds(1))))
                .hasStackTraceContaining(remedy);
    }

    private static <T extends Component> T only(FakeMatch match, Class<T> type) {
        return match.server().getMapper(type).get(Matches.entitiesWith(match.server(), type)[0]);
    }

    private static <T extends Component> T ofBall(FakeMatch match, Class<T> type) {
        return match.server().getMapper(type).get(Matches.entitiesWith(match.server(), Ball.class)[0]);
    }
}
