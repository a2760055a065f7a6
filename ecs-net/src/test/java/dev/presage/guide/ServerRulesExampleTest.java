package dev.presage.guide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.artemis.BaseSystem;
import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.World;
import com.artemis.annotations.All;
import com.artemis.annotations.EntityId;
import com.artemis.systems.IteratingSystem;
import dev.presage.client.ConnectionState;
import dev.presage.client.NetClient;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.fakeworld.FakeState;
import dev.presage.fakeworld.FakeWorld;
import dev.presage.game.AlwaysPredicted;
import dev.presage.game.AlwaysRelevant;
import dev.presage.game.EventTiming;
import dev.presage.game.InputSystem;
import dev.presage.game.MatchSettings;
import dev.presage.game.NetGame;
import dev.presage.game.NetGameBuilder;
import dev.presage.game.Player;
import dev.presage.game.Predicted;
import dev.presage.game.Simulation;
import dev.presage.guide.ActionsExampleTest.Controls;
import dev.presage.interpolation.InterpolationSystem;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;
import dev.presage.pose.VisualPose;
import dev.presage.schema.Replicated;
import dev.presage.timeline.ClientTimeline;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The guide's examples of events, lag compensation, handover, visibility and blending. */
class ServerRulesExampleTest {
    record Say(String text) {}

    record Said(String name, String text) {}

    record Hit(@EntityId int victim) {}

    /** Can be shot. */
    public static final class Target extends Component {}

    /** A colour that blends through its square, as light does. */
    public static final class Glow extends Component {
        @Replicated
        public float brightness;
    }

    /** Shoots straight up from the origin, at a target that crosses the line of fire. */
    @All({Target.class, PredictedPose.class})
    static final class ShotSystem extends IteratingSystem {
        private ComponentMapper<Controls> controls;
        private ComponentMapper<PredictedPose> poses;
        private Simulation simulation;

        @Override
        protected void process(int target) {
            poses.get(target).x += 300 * world.delta;
            for (Player shooter : simulation.players()) {
                if (controls.get(shooter.entity()).fire) {
                    Pose seen = shooter.seenPose(target);
                    if (seen != null && Math.abs(seen.x) < 16) {
                        simulation.broadcast(new Hit(target));
                    }
                }
            }
        }
    }

    private static final Duration SECOND = Duration.ofSeconds(1);

    private final NetGameBuilder rules = NetGame.named("range")
            .input(Controls.class)
            .replicate(Target.class)
            .onJoin((world, player) -> player.spawn());

    @Test
    void chatGoesUpAndComesDownToEveryone() {
        rules.serverEvent(Said.class, EventTiming.ON_ARRIVAL);
        rules.clientEvent(Say.class, (world, sender, say) -> {
            // The client chose this text, so bound it before passing it on.
            String text = say.text().substring(0, Math.min(200, say.text().length()));
            world.getSystem(Simulation.class).broadcast(new Said(sender.name(), text));
        });
        FakeMatch.of(rules.build()).play(match -> {
            List<Said> chat = new ArrayList<>();
            NetClient net = match.join("ada").net();

            net.onEvent(Said.class, chat::add);
            net.send(new Say("hello"));
            match.run(SECOND);

            assertThat(chat).containsExactly(new Said("ada", "hello"));

            NetClient wordy = match.join("a player with a very long name").net();
            wordy.send(new Say("x".repeat(990)));
            match.run(SECOND);

            assertThat(wordy.state()).isEqualTo(ConnectionState.CONNECTED);
            assertThat(chat.get(1).text()).isEqualTo("x".repeat(200));
        });
    }

    @Test
    void aShotHitsWhatWasOnScreen() {
        FakeMatch.of(rules.serverOnly(ShotSystem::new)
                        .serverEvent(Hit.class, EventTiming.AT_TICK)
                        .build())
                .play(match -> {
                    FakeClient ada = match.join("ada");
                    List<Hit> hits = new ArrayList<>();
                    ada.net().onEvent(Hit.class, hits::add);
                    int target = create(match.server(), -600);
                    match.server().edit(target).create(Target.class);
                    match.run(SECOND)
                            .runUntil(
                                    () -> ada.get(ada.copyOf(target), VisualPose.class).x > 0, SECOND.multipliedBy(2));

                    ada.input(Controls.class).fire = true;
                    match.run(SECOND);

                    assertThat(hits).containsExactly(new Hit(ada.copyOf(target)));
                });
    }

    @Test
    void theServerDecidesWhatAClientPredictsAndControls() {
        FakeMatch.of(rules.build()).play(match -> {
            FakeClient ada = match.join("ada");
            World world = match.server();
            Player player = ada.player();
            int platform = create(world, 0);
            int ball = create(world, 0);
            int car = create(world, 0);

            world.edit(platform).create(AlwaysPredicted.class); // every client that sees it
            player.predict(ball); // this client alone
            player.control(car); // input now goes to the car
            match.run(SECOND);

            assertThat(List.of(platform, ball, car)).allMatch(entity -> ada.has(ada.copyOf(entity), Predicted.class));
            assertThat(ada.entity()).isEqualTo(ada.copyOf(car));
        });
    }

    @Test
    void aClientReceivesOnlyWhatItMaySee() {
        rules.visibility(
                (world, player, entity) -> !world.getMapper(Target.class).has(entity));
        FakeMatch.of(rules.build()).server(plugin -> plugin.viewRadius(800)).play(match -> {
            FakeClient ada = match.join("ada");
            World world = match.server();
            List<Integer> entities =
                    List.of(create(world, 100), create(world, 100), create(world, 5000), create(world, 5000));
            world.edit(entities.get(1)).create(Target.class);
            world.edit(entities.get(3)).create(AlwaysRelevant.class);

            match.run(SECOND);

            assertThat(entities).map(entity -> ada.copyOf(entity) >= 0).containsExactly(true, false, false, true);
        });
    }

    static final class Level extends BaseSystem {
        float wallX;

        void build(MatchSettings settings) {
            wallX = settings.option("width", 400) + new SplittableRandom(settings.seed()).nextInt(50);
        }

        @Override
        protected void processSystem() {}
    }

    static final class Pacer extends InputSystem<Controls> {
        private final SplittableRandom random;

        Pacer(long seed) {
            super(Controls.class);
            random = new SplittableRandom(seed);
        }

        @Override
        protected void sample(Controls controls) {
            if (random.nextFloat() < 4 * world.delta) {
                controls.moveX = random.nextBoolean() ? 1 : -1;
            }
        }
    }

    @Test
    void bothSidesBuildTheSameLevelAndABotPlaysIt() {
        rules.options("width").simulate(Level::new);
        rules.onSetup(world -> {
            MatchSettings settings = world.getSystem(Simulation.class).settings();
            world.getSystem(Level.class).build(settings);
        });
        rules.bot(Pacer::new);
        NetGame game = rules.build();

        FakeMatch.of(game)
                .settings(MatchSettings.defaults().withOption("width", 900))
                .play(match -> {
                    FakeClient bot = match.join("bot", game.newBot(1).orElseThrow());
                    match.run(SECOND.multipliedBy(3));

                    assertThat(bot.world().getSystem(Level.class).wallX)
                            .isEqualTo(match.server().getSystem(Level.class).wallX)
                            .isBetween(900f, 950f);
                    assertThat(match.server()
                                    .getMapper(Controls.class)
                                    .get(bot.player().entity())
                                    .moveX)
                            .isNotZero();
                });
    }

    @Test
    void aGameBlendsItsOwnTypeInItsOwnWay() {
        rules.replicate(Glow.class).blend(Glow.class, (from, to, share, result) -> {
            float start = from.brightness * from.brightness;
            float end = to.brightness * to.brightness;
            result.brightness = (float) Math.sqrt(start + (end - start) * share);
        });
        FakeWorld world = FakeWorld.with(
                rules.build(),
                MatchSettings.defaults(),
                new InterpolationSystem().setFixedDelay(Duration.ofMillis(500)));

        world.receive(FakeState.ofRemote(9, 0).with(Glow.class, glow -> glow.brightness = 0))
                .ticks(20);
        world.receive(FakeState.ofRemote(9, 20).with(Glow.class, glow -> glow.brightness = 1))
                .ticks(15);

        double share = world.world().getSystem(ClientTimeline.class).renderTick() / 20;
        assertThat(share).isBetween(0.1, 0.4);
        assertThat(world.get(world.remote(9), Glow.class).brightness)
                .isCloseTo((float) Math.sqrt(share), within(1e-4f));
    }

    private static int create(World world, float x) {
        int entity = world.create();
        world.edit(entity).create(PredictedPose.class).set(x, 100);
        return entity;
    }
}
