package dev.presage.demo.tower;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.artemis.ComponentMapper;
import dev.presage.demo.common.Matches;
import dev.presage.demo.common.Npc;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;
import dev.presage.pose.VisualPose;
import dev.presage.transport.Link;
import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TowerTest {
    private static final Duration SECOND = Duration.ofSeconds(1);
    private static final Duration CYCLE = Duration.ofSeconds(PlatformSystem.CYCLE_SECONDS + 1);

    @ParameterizedTest(name = "{0} Hz")
    @ValueSource(ints = {10, 60, 240})
    void aLoneBotRidesBothPlatformsToTheIslandWithoutACorrection(int tickRate) {
        Matches.bare(Tower.GAME, tickRate).play(match -> {
            FakeClient bot = match.join("bot", new TowerBot(tickRate));
            List<TowerEffect> effects = Matches.effects(bot, TowerEffect.class);
            Set<Platform.Route> ridden = new HashSet<>();

            for (int i = 0; i < 360; i++) {
                match.run(Duration.ofMillis(500));
                int riding = Matches.onServer(match, bot, Climber.class).riding;
                if (riding >= 0) {
                    ridden.add(match.server().getMapper(Platform.class).get(riding).route);
                }
            }

            assertThat(bot.corrections()).isEmpty();
            assertThat(ridden).containsExactlyInAnyOrder(Platform.Route.values());
            assertThat(effects).contains(TowerEffect.values());
        });
    }

    @Test
    void aRiderIsDrawnOnTheLiftAllTheWayUpAndDownOnABadLink() {
        Matches.bare(Tower.GAME).link(Link.BAD).play(match -> {
            FakeClient rider = match.join("rider");
            Matches.put(match, rider, PlatformSystem.LIFT_X, 0, 0);
            match.run(CYCLE);
            int lift = rider.get(rider.entity(), Climber.class).riding;
            float highest = 0;

            for (int i = 0; i < CYCLE.toMillis() / 20; i++) {
                match.run(Duration.ofMillis(20));
                assertThat(rider.visual().y).isCloseTo(rider.get(lift, VisualPose.class).y, within(0.01f));
                highest = Math.max(highest, rider.visual().y);
            }

            assertThat(highest).isEqualTo(TowerLevel.TOP);
        });
    }

    @Test
    void anotherClimberIsDrawnOnTheLiftToo() {
        Matches.bare(Tower.GAME).link(Link.BAD).play(match -> {
            FakeClient rider = match.join("rider");
            FakeClient onlooker = match.join("onlooker");
            Matches.put(match, rider, PlatformSystem.LIFT_X, 0, 0);
            match.run(CYCLE);
            int copy = onlooker.copyOf(rider.player().entity());
            int lift = onlooker.get(copy, Climber.class).riding;
            DoubleSummaryStatistics gaps = new DoubleSummaryStatistics();

            for (int i = 0; i < CYCLE.toMillis() / 20; i++) {
                match.run(Duration.ofMillis(20));
                gaps.accept(Math.abs(onlooker.get(copy, VisualPose.class).y - onlooker.get(lift, VisualPose.class).y));
            }

            assertThat(gaps.getAverage()).isLessThan(0.1);
            assertThat(gaps.getMax()).isLessThan(2);
        });
    }

    @ParameterizedTest(name = "{0} Hz")
    @ValueSource(ints = {20, 60})
    void aJumpClearsOneStairAndCannotBeRepeatedInTheAir(int tickRate) {
        Matches.bare(Tower.GAME, tickRate).play(match -> {
            FakeClient climber = match.join("climber");
            match.run(SECOND);
            float highest = 0;

            for (int i = 0; i < 10; i++) {
                climber.input(TowerControls.class).jump = true;
                match.run(Duration.ofMillis(60));
                highest = Math.max(highest, climber.predicted().y);
            }
            match.run(SECOND);

            assertThat(highest).isBetween(90f, 97f);
            assertThat(climber.serverPose().y).isZero();
        });
    }

    @Test
    void theArchLetsOnlyACrouchingClimberInAndKeepsThemDown() {
        Matches.bare(Tower.GAME).play(match -> {
            FakeClient climber = match.join("climber");
            Matches.put(match, climber, -470, 0, -600);
            TowerControls input = climber.input(TowerControls.class);
            input.moveZ = 1;
            match.run(SECOND);
            assertThat(climber.predicted().z).isEqualTo(-560 - Climber.RADIUS);

            input.crouch = true;
            match.run(Duration.ofMillis(400));
            input.crouch = false;
            input.moveZ = 0;
            input.jump = true;
            match.run(SECOND);

            assertThat(climber.serverPose().z).isBetween(-550f, -490f);
            assertThat(climber.serverPose().y).isZero();
            assertThat(Matches.onServer(match, climber, Climber.class).crouching)
                    .isTrue();
        });
    }

    @Test
    void anOnlookerSeesAClimberFaceAndLeanTheWayItWalks() {
        Matches.bare(Tower.GAME).play(match -> {
            FakeClient walker = match.join("walker");
            FakeClient onlooker = match.join("onlooker");
            walker.input(TowerControls.class).moveX = 1;

            match.run(SECOND);

            Pose q = onlooker.get(onlooker.copyOf(walker.player().entity()), VisualPose.class);
            float forwardX = 2 * (q.qx * q.qz + q.qw * q.qy);
            float forwardY = 2 * (q.qy * q.qz - q.qw * q.qx);
            assertThat(forwardX).isCloseTo((float) Math.cos(0.2), within(0.01f));
            assertThat(forwardY).isCloseTo((float) -Math.sin(0.2), within(0.01f));
        });
    }

    @Test
    void theServersCharactersKeepWalking() {
        FakeMatch.of(Tower.GAME).play(match -> {
            int[] npcs = Matches.entitiesWith(match.server(), Npc.class);
            ComponentMapper<PredictedPose> poses = match.server().getMapper(PredictedPose.class);
            assertThat(npcs).isNotEmpty();
            for (int second = 0; second < 60; second++) {
                List<Pose> before = IntStream.of(npcs)
                        .mapToObj(npc -> new Pose().set(poses.get(npc)))
                        .toList();
                match.run(SECOND);
                for (int i = 0; i < npcs.length; i++) {
                    assertThat(poses.get(npcs[i]).distanceTo(before.get(i))).isGreaterThan(90);
                }
            }
        });
    }
}
