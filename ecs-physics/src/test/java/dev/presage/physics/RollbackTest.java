package dev.presage.physics;

import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.Aspect;
import com.artemis.World;
import dev.presage.diagnostics.PredictionCheck;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.game.AlwaysPredicted;
import dev.presage.game.MatchSettings;
import dev.presage.game.NetGame;
import dev.presage.pose.PredictedPose;
import dev.presage.prediction.EffectListener;
import dev.presage.prediction.PredictedWorld;
import dev.presage.transport.Link;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RollbackTest {
    private static final NetGame CRATES =
            Yard.rules().onStart(RollbackTest::addPile).build();

    private static void addPile(World world) {
        for (int i = 0; i < 6; i++) {
            Yard.addCrate(world, -100 + 45 * (i % 3) + 7 * (i / 3), 21 + 42 * (i / 3));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 60})
    void aPlayerWhoThrowsStonesAtCratesIsNeverCorrected(int tickRate) {
        FakeMatch.of(CRATES)
                .clients(plugin -> plugin.diagnostics(false))
                .settings(MatchSettings.defaults().withTickRate(tickRate))
                .play(match -> {
                    FakeClient ada = match.join("ada", new Yard.Bot(1));
                    int mostStones = 0;
                    float furthest = -500;
                    var stones = match.server().getAspectSubscriptionManager().get(Aspect.all(Yard.Stone.class));
                    for (int i = 0; i < 40; i++) {
                        match.run(Duration.ofMillis(250));
                        mostStones = Math.max(mostStones, stones.getEntities().size());
                        furthest = Math.max(furthest, ada.serverPose().x);
                    }

                    assertThat(mostStones).isGreaterThan(2);
                    assertThat(furthest).as("has pushed through the pile").isGreaterThan(0);
                    assertThat(ada.corrections()).isEmpty();
                });
    }

    @Test
    void thePredictionCheckFindsNothing() {
        PredictionCheck.of(CRATES)
                .seeds(1)
                .players(2)
                .length(Duration.ofMillis(500))
                .run();
    }

    @Test
    void bodiesThatTheClientLacksChangeNothingElsewhere() {
        NetGame game = Yard.rules()
                .onStart(world -> {
                    for (int i = 0; i < 8; i++) {
                        // On the same floor, behind a wall, and so deep in each other that they take long to part.
                        world.edit(Yard.addCrate(world, 1000 + i, 20 + 9 * i)).remove(AlwaysPredicted.class);
                    }
                    addPile(world);
                })
                .build();
        FakeMatch.of(game).play(match -> {
            FakeClient ada = match.join("ada", new Yard.Bot(2));
            match.run(Duration.ofSeconds(5));

            assertThat(ada.world().getSystem(PhysicsSystem.class).query().raycast(700, 10, 1900, 10, entity -> true))
                    .isNull();
            assertThat(ada.corrections()).isEmpty();
        });
    }

    @Test
    void theEffectOfAContactPlaysOnceThoughItsTickIsReplayed() {
        FakeMatch.of(Yard.rules().build()).link(Link.TYPICAL).play(match -> {
            FakeClient ada = match.join("ada");
            List<String> heard = new ArrayList<>();
            ada.world().getSystem(PredictedWorld.class).onEffect(Yard.Sound.class, new EffectListener<>() {
                @Override
                public void play(int entity, Yard.Sound sound) {
                    heard.add("play");
                }

                @Override
                public void cancel(int entity, Yard.Sound sound) {
                    heard.add("cancel");
                }
            });
            ada.input(Yard.Controls.class).moveX = -1;
            match.run(Duration.ofSeconds(3));

            assertThat(ada.get(ada.entity(), Contacts.class).count())
                    .as("floor and wall")
                    .isEqualTo(2);
            assertThat(heard).containsExactly("play");
        });
    }

    @Test
    void aRestartedServersLevelReplacesTheOldOne() {
        FakeMatch.of(Yard.rules().build()).play(match -> {
            FakeClient ada = match.join("ada");
            match.restartServer().runUntil(() -> ada.net().stats().reconnects() > 0, Duration.ofSeconds(30));
            match.run(Duration.ofSeconds(1));

            PhysicsQuery query = ada.world().getSystem(PhysicsSystem.class).query();
            assertThat(query.overlapping(new Collider().circle(5), 0, -50, 0).size())
                    .isEqualTo(1);
        });
    }

    @Test
    void aQueryFindsBodiesWhereAPlayerSawThem() {
        FakeMatch.of(Yard.rules().build()).play(match -> {
            FakeClient ada = match.join("ada");
            World server = match.server();
            int target = Yard.addCrate(server, -400, 300);
            server.edit(target).remove(AlwaysPredicted.class);
            RigidBody body = server.getMapper(RigidBody.class).get(target);
            body.mass = 0;
            body.velocityX = 400;
            match.run(Duration.ofSeconds(1));
            float seenX = ada.player().seenPose(target).x;
            PhysicsSystem physics = server.getSystem(PhysicsSystem.class);

            assertThat(server.getMapper(PredictedPose.class).get(target).x).isGreaterThan(seenX + 40);
            assertThat(physics.query().raycast(seenX, 100, seenX, 500, entity -> true))
                    .isNull();
            RayHit hit = physics.querySeenBy(ada.player()).raycast(seenX, 100, seenX, 500, entity -> true);
            assertThat(hit.entity()).isEqualTo(target);
            assertThat(hit.distance()).isEqualTo(180f);
        });
    }
}
