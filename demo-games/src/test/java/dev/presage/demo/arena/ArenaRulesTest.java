package dev.presage.demo.arena;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.artemis.ComponentMapper;
import dev.presage.demo.common.Box;
import dev.presage.demo.common.Matches;
import dev.presage.demo.common.Name;
import dev.presage.demo.common.Npc;
import dev.presage.demo.common.Options;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.game.MatchSettings;
import dev.presage.game.Simulation;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;
import dev.presage.pose.VisualPose;
import dev.presage.transport.Link;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArenaRulesTest {
    private static final Duration SECOND = Duration.ofSeconds(1);

    @ParameterizedTest(name = "toward {0}, {1}")
    @CsvSource({"1,0", "1,1", "0,1", "-1,1", "-1,0", "-1,-1", "0,-1", "1,-1"})
    void aNewPlayerWalksThreeHundredUnitsInASecond(float x, float y) {
        Matches.bare(Arena.GAME).play(match -> {
            FakeClient player = match.join("player");
            Pose start = new Pose().set(player.predicted());
            player.input(ArenaControls.class).moveX = x;
            player.input(ArenaControls.class).moveY = y;
            match.runUntil(() -> player.serverPose().distanceTo(start) > 0, SECOND);
            long firstTick = match.tick();

            match.runUntil(() -> match.tick() == firstTick + 59, SECOND);

            assertThat(player.serverPose().distanceTo(start)).isCloseTo(300, within(0.01f));
        });
    }

    @Test
    void wallsAndTheWorldsEdgeStopEvenADashAtTheLowestTickRate() {
        Matches.bare(Arena.GAME, 10).play(match -> {
            FakeClient player = match.join("player");
            Box wall = match.server().getSystem(ArenaLevel.class).walls().get(0);
            Matches.put(match, player, wall.minX() - 20, wall.minY() + wall.height() / 2, 0);
            player.input(ArenaControls.class).moveX = 1;
            player.input(ArenaControls.class).dash = true;
            match.run(SECOND);
            assertThat(player.serverPose().x).isEqualTo(wall.minX() - Arena.RADIUS);

            Matches.put(match, player, 1500, 20, 0);
            match.run(SECOND);
            assertThat(player.serverPose().x).isEqualTo(1600 - Arena.RADIUS);
        });
    }

    @Test
    void aDashWaitsForItsCooldown() {
        Matches.bare(Arena.GAME).play(match -> {
            FakeClient player = match.join("player");
            List<ArenaEffect> effects = Matches.effects(player, ArenaEffect.class);
            float start = player.predicted().x;
            for (int i = 0; i < 4; i++) {
                player.input(ArenaControls.class).dash = true;
                match.run(Duration.ofMillis(700));
            }
            assertThat(effects).containsExactly(ArenaEffect.DASH, ArenaEffect.DASH);
            assertThat(player.serverPose().x - start).isBetween(250f, 280f);
        });
    }

    @Test
    void aTeleporterSendsAPlayerOnce() {
        Matches.bare(Arena.GAME).play(match -> {
            FakeClient player = match.join("player");
            ArenaLevel.Teleporter pad =
                    match.server().getSystem(ArenaLevel.class).teleporters().get(0);
            Matches.put(match, player, pad.x(), pad.y(), 0);

            match.run(SECOND);

            assertThat(player.visual().distanceTo(new Pose().set(pad.toX(), pad.toY())))
                    .isZero();
        });
    }

    @Test
    void aFreshSpawnIsNeitherHurtNorShovedButLaterIs() {
        Matches.bare(Arena.GAME).play(match -> {
            FakeClient idle = match.join("idle");
            FakeClient bully = faceToFace(match, idle);
            float start = idle.predicted().x;
            bully.input(ArenaControls.class).beam = true;
            bully.input(ArenaControls.class).moveX = 1;
            match.run(SECOND.multipliedBy(2));
            assertThat(idle.corrections()).isEmpty();

            match.run(Duration.ofSeconds((long) SpawnSystem.SHIELD_SECONDS));
            Matches.put(match, bully, start - 100, idle.predicted().y, 0);
            match.run(SECOND);

            assertThat(idle.predicted().x).isGreaterThan(start + 30);
        });
    }

    @Test
    void fiveProjectilesKillAndTheVictimReturnsWithTheSameNetworkId() {
        Matches.bare(Arena.GAME).play(match -> {
            FakeClient victim = match.join("victim");
            FakeClient shooter = faceToFace(match, victim);
            List<Hit> hits = Matches.events(victim, Hit.class);
            List<Killed> kills = Matches.events(shooter, Killed.class);
            Simulation simulation = victim.world().getSystem(Simulation.class);
            int networkId = simulation.networkId(victim.entity());
            match.run(Duration.ofSeconds((long) SpawnSystem.SHIELD_SECONDS));

            for (int i = 0; i < 5; i++) {
                shooter.input(ArenaControls.class).fire = true;
                match.run(Duration.ofMillis(500));
            }
            assertThat(victim.get(victim.entity(), Health.class).points).isZero();
            match.run(SECOND.multipliedBy(3));

            assertThat(hits).extracting(Hit::damage).containsExactly(20, 20, 20, 20, 20);
            assertThat(kills).extracting(Killed::victim).containsExactly("victim");
            assertThat(victim.get(victim.entity(), Health.class).points).isEqualTo(Health.FULL);
            assertThat(simulation.networkId(victim.entity())).isEqualTo(networkId);
            assertThat(IntStream.of(Matches.entitiesWith(victim.world(), Score.class)))
                    .map(line -> victim.get(line, Name.class).text + " " + victim.get(line, Score.class).points)
                    .containsExactlyInAnyOrder("shooter 10", "victim 0");
        });
    }

    @Test
    void aWallStopsTheBeam() {
        Matches.bare(Arena.GAME).play(match -> {
            FakeClient target = match.join("target");
            FakeClient shooter = match.join("shooter");
            List<BeamFired> beams = Matches.events(target, BeamFired.class);
            List<Hit> hits = Matches.events(target, Hit.class);
            Box wall = match.server().getSystem(ArenaLevel.class).walls().get(0);
            Matches.put(match, shooter, wall.minX() - 20, wall.minY() + 10, 0);
            Matches.put(match, target, wall.maxX() + 20, wall.minY() + 10, 0);

            shooter.input(ArenaControls.class).beam = true;
            match.run(SECOND);

            assertThat(beams).extracting(BeamFired::toX).containsExactly(wall.minX());
            assertThat(hits).isEmpty();
        });
    }

    @Test
    void aPickupTriplesTheShotAndAllThreeAppearAtOnce() {
        Matches.bare(Arena.GAME).play(match -> {
            FakeClient player = match.join("player");
            int pickup = match.server()
                    .getSystem(PickupSystem.class)
                    .add(Pickup.Kind.TRIPLE_SHOT, player.predicted().x, player.predicted().y);
            match.run(SECOND);
            assertThat(player.get(player.copyOf(pickup), Pickup.class).available)
                    .isFalse();
            int corrections = player.corrections().size();

            player.input(ArenaControls.class).fire = true;
            match.run(Duration.ofMillis(40));
            assertThat(Matches.entitiesWith(player.world(), Projectile.class)).hasSize(3);
            match.run(Duration.ofMillis(300));
            assertThat(Matches.entitiesWith(player.world(), Projectile.class)).hasSize(3);
            match.run(SECOND);

            assertThat(Matches.entitiesWith(player.world(), Projectile.class)).isEmpty();
            assertThat(player.corrections()).hasSize(corrections);
        });
    }

    @Test
    void aProjectileIsNotDrawnPastThePlayerThatItHits() {
        Matches.bare(Arena.GAME).link(Link.TYPICAL).play(match -> {
            FakeClient shooter = match.join("shooter");
            FakeClient victim = match.join("victim");
            Matches.put(match, shooter, 300, 20, 0);
            Matches.put(match, victim, 600, 20, 0);
            List<Hit> hits = Matches.events(shooter, Hit.class);
            shooter.input(ArenaControls.class).fire = true;
            float farthest = 0;

            for (int frame = 0; frame < 90; frame++) {
                match.run(SECOND.dividedBy(60));
                for (int projectile : Matches.entitiesWith(shooter.world(), Projectile.class)) {
                    farthest = Math.max(farthest, shooter.get(projectile, VisualPose.class).x);
                }
            }

            assertThat(hits).hasSize(1);
            assertThat(farthest).isBetween(600 - Arena.RADIUS - Projectile.RADIUS, 600 - Arena.RADIUS);
        });
    }

    @ParameterizedTest(name = "world size {0}")
    @ValueSource(ints = {512, 1024, 1600, 3000, 8192})
    void charactersPatrolAtAnEvenSpeedAndClearOfWalls(int size) {
        MatchSettings settings =
                MatchSettings.defaults().withOption(Options.NPCS, 20).withOption(Options.WORLD_SIZE, size);
        FakeMatch.of(Arena.GAME).settings(settings).play(match -> {
            ArenaLevel level = match.server().getSystem(ArenaLevel.class);
            int[] npcs = Matches.entitiesWith(match.server(), Npc.class);
            ComponentMapper<PredictedPose> poses = match.server().getMapper(PredictedPose.class);
            List<Pose> last = IntStream.of(npcs)
                    .mapToObj(npc -> new Pose().set(poses.get(npc)))
                    .toList();
            assertThat(last).hasSize(20);
            for (int tick = 1; tick < 1200; tick++) {
                long next = match.tick() + 1;
                match.runUntil(() -> match.tick() == next, SECOND);
                for (int i = 0; i < npcs.length; i++) {
                    Pose pose = poses.get(npcs[i]);
                    float speed =
                            Math.abs(match.server().getMapper(Patrol.class).get(npcs[i]).speed);
                    assertThat(pose.distanceTo(last.get(i)) * 60).isCloseTo(speed, within(0.5f));
                    level.slide(last.get(i).set(pose), 0, 0);
                    assertThat(last.get(i).distanceTo(pose)).isZero();
                }
            }
        });
    }

    /** Adds a player who stands to the left of another, aiming at them. */
    private static FakeClient faceToFace(FakeMatch match, FakeClient other) {
        FakeClient shooter = match.join("shooter");
        Matches.put(match, shooter, other.predicted().x - 150, other.predicted().y, 0);
        return shooter;
    }
}
