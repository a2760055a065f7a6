package dev.presage.fakematch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.annotations.Exclude;
import com.artemis.systems.IteratingSystem;
import dev.presage.client.ConnectionState;
import dev.presage.connection.internal.Protocol;
import dev.presage.fakematch.Walking.Controls;
import dev.presage.fakeworld.FakeState;
import dev.presage.fakeworld.FakeWorld;
import dev.presage.game.AlwaysPredicted;
import dev.presage.game.ContactRule;
import dev.presage.game.NetGame;
import dev.presage.game.Simulation;
import dev.presage.pose.PredictedPose;
import dev.presage.prediction.Cause;
import dev.presage.prediction.Correction;
import dev.presage.prediction.EffectListener;
import dev.presage.prediction.PendingInputs;
import dev.presage.prediction.PredictedWorld;
import dev.presage.prediction.PredictionSystem;
import dev.presage.schema.Held;
import dev.presage.schema.Pressed;
import dev.presage.transport.Link;
import dev.presage.transport.internal.Injection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Clients that predict other players, and what those touch. */
class ContactTest {
    private static final Duration FRAME = Duration.ofSeconds(1).dividedBy(60);
    private static final Duration SECOND = Duration.ofSeconds(1);
    private static final NetGame OPEN_FIELD =
            Bumping.rules(5000).predictNearby(200).build();
    private static final NetGame YARD = Bumping.rules(70).predictNearby(400).build();

    static Stream<Link> links() {
        return Stream.of(Link.CLEAN, Link.TYPICAL, Link.BAD);
    }

    @Test
    void anotherPlayerIsPredictedFromHeldInputAndAPressFiresOnce() {
        FakeMatch.of(Bumping.rules(5000).predictNearby(2000).build()).play(match -> {
            FakeClient ada = match.join("ada");
            FakeClient bob = match.join("bob");
            bob.input(Controls.class).moveX = 1;
            bob.input(Controls.class).tap = true;
            match.run(SECOND);
            int corrections = ada.corrections().size();
            int copy = ada.copyOf(bob.player().entity());

            for (int frame = 0; frame < 60; frame++) {
                match.run(FRAME);
                long lead = ada.world().getSystem(PredictedWorld.class).tick() - match.tick();
                assertThat(ada.get(copy, PredictedPose.class).x)
                        .isCloseTo(bob.serverPose().x + 5 * lead, within(0.01f));
                assertThat(ada.get(copy, Walking.Taps.class).count).isEqualTo(1);
            }
            assertThat(ada.has(copy, PendingInputs.class)).isTrue();
            assertThat(ada.corrections()).hasSize(corrections);
        });
    }

    @ParameterizedTest
    @MethodSource("links")
    void playersAreNotDrawnInsideEachOtherAsTheyAreWhenInterpolated(Link link) {
        assertThat(overlappingShare(link, true)).isLessThan(0.05);
        assertThat(overlappingShare(link, false)).isGreaterThan(0.1);
    }

    private static double overlappingShare(Link link, boolean predicting) {
        try (FakeMatch match = FakeMatch.of(YARD).link(link).start()) {
            FakeClient ada = match.join("ada", new Walking.Bot(1));
            FakeClient bob = match.join("bob", new Walking.Bot(2));
            FakeClient cy = match.join("cy", new Walking.Bot(3));
            ada.world().getSystem(PredictionSystem.class).setPredictingNearby(predicting);
            match.run(SECOND.multipliedBy(2));
            assertThat(Bumping.predicts(ada, bob.player().entity())).isEqualTo(predicting);
            int overlapping = 0;
            for (int frame = 0; frame < 900; frame++) {
                match.run(FRAME);
                overlapping += Stream.of(bob, cy)
                                .anyMatch(other ->
                                        Bumping.drawn(ada, other.player().entity())
                                                        .distanceTo(ada.visual())
                                                < 1.5f * Bumping.RADIUS)
                        ? 1
                        : 0;
            }
            return overlapping / 900.0;
        }
    }

    @ParameterizedTest
    @MethodSource("links")
    void eachOfAnotherPlayersPressesIsHeardOnceAndNoCorrectionIsUnexplained(Link link) {
        FakeMatch.of(YARD).link(link).play(match -> {
            FakeClient ada = match.join("ada", new Walking.Bot(1));
            Walking.Bot bobs = new Walking.Bot(2);
            bobs.playing = false;
            FakeClient bob = match.join("bob", bobs);
            Bumping.addBall(match.server(), 0, 50);
            match.run(SECOND);
            int[] heard = new int[1];
            ada.world().getSystem(PredictedWorld.class).onEffect(Bumping.Sound.class, new EffectListener<>() {
                @Override
                public void play(int entity, Bumping.Sound sound) {
                    heard[0] += entity == ada.entity() ? 0 : 1;
                }

                @Override
                public void cancel(int entity, Bumping.Sound sound) {
                    heard[0] += entity == ada.entity() ? 0 : 1000;
                }
            });
            bobs.playing = true;
            match.run(SECOND.multipliedBy(30));
            bobs.playing = false;
            match.run(SECOND);

            assertThat(heard[0]).isEqualTo(Walking.tapsOnServer(match, bob)).isGreaterThan(100);
            assertThat(kinds(ada)).contains(Cause.Kind.OTHER_PLAYER).doesNotContain(Cause.Kind.UNEXPLAINED);
        });
    }

    @Test
    void withoutContactPredictionASharedBallsCorrectionsAreTheOtherPlayersToo() {
        FakeMatch.of(Bumping.rules(70).build()).link(Link.TYPICAL).play(match -> {
            FakeClient ada = match.join("ada", new Walking.Bot(1));
            match.join("bob", new Walking.Bot(2));
            match.server().edit(Bumping.addBall(match.server(), 0, 50)).add(new AlwaysPredicted());
            match.run(SECOND.multipliedBy(20));

            assertThat(kinds(ada)).contains(Cause.Kind.OTHER_PLAYER).doesNotContain(Cause.Kind.UNEXPLAINED);
        });
    }

    @All({Controls.class, PredictedPose.class})
    static final class OneSidedSystem extends IteratingSystem {
        private ComponentMapper<Controls> controls;
        private ComponentMapper<PredictedPose> poses;
        private Simulation simulation;

        @Override
        protected void process(int entity) {
            poses.get(entity).angle +=
                    simulation.isServer() && simulation.tick() % 30 == 0 && controls.get(entity).moveX != 0 ? 0.1f : 0;
        }
    }

    @Test
    void aBugIsStillUnexplainedAmongOtherPlayers() {
        FakeMatch.of(Bumping.rules(70)
                        .simulate(OneSidedSystem::new)
                        .predictNearby(400)
                        .build())
                .play(match -> {
                    FakeClient ada = match.join("ada", new Walking.Bot(1));
                    match.join("bob", new Walking.Bot(2));
                    match.run(SECOND.multipliedBy(10));

                    assertThat(ada.corrections())
                            .extracting(Correction::cause)
                            .contains(new Cause(Cause.Kind.UNEXPLAINED, "OneSidedSystem"));
                });
    }

    @Test
    void aPlayerWhoWalksPastChangesTimelineTwiceWithoutAJump() {
        FakeMatch.of(OPEN_FIELD).link(Link.TYPICAL).play(match -> {
            FakeClient ada = match.join("ada");
            FakeClient bob = match.join("bob");
            bob.serverPose().teleport(-700, 100);
            match.run(SECOND.multipliedBy(3));
            bob.input(Controls.class).moveX = 1;
            int changes = 0;
            for (int frame = 0; frame < 360; frame++) {
                boolean predicted = Bumping.predicts(ada, bob.player().entity());
                float x = Bumping.drawn(ada, bob.player().entity()).x;
                match.run(FRAME);
                changes += predicted == Bumping.predicts(ada, bob.player().entity()) ? 0 : 1;
                assertThat(Bumping.drawn(ada, bob.player().entity()).x - x).isBetween(-0.5f, 11f);
            }
            assertThat(changes).isEqualTo(2);
            assertThat(ada.has(ada.copyOf(bob.player().entity()), PendingInputs.class))
                    .isFalse();
            assertThat(ada.has(ada.copyOf(bob.player().entity()), Controls.class))
                    .isFalse();
        });
    }

    @Test
    void whatTouchesAPredictedEntityIsPredictedUpToTheLimit() {
        FakeMatch.of(Bumping.rules(5000)
                        .predictNearby(ContactRule.within(100).touching(50).limit(6))
                        .build())
                .play(match -> {
                    FakeClient ada = match.join("ada");
                    List<Integer> row = IntStream.range(0, 9)
                            .mapToObj(i -> Bumping.addBall(match.server(), 90 + 45 * i, 0))
                            .toList();
                    int apart = Bumping.addBall(match.server(), -150, 0);
                    match.run(SECOND);
                    assertThat(row.stream().filter(ball -> Bumping.predicts(ada, ball)))
                            .containsExactlyElementsOf(row.subList(0, 6));
                    assertThat(Bumping.predicts(ada, apart)).isFalse();

                    ada.serverPose().teleport(0, 1000);
                    match.run(SECOND.multipliedBy(2));
                    assertThat(row).noneMatch(ball -> Bumping.predicts(ada, ball));
                });
    }

    @All(PredictedPose.class)
    @Exclude(Bumping.Solid.class)
    static final class DriftSystem extends IteratingSystem {
        private ComponentMapper<PredictedPose> poses;

        @Override
        protected void process(int entity) {
            poses.get(entity).x += 0.1f;
        }
    }

    @Test
    void whatOnlyTheServerMovesAndWhatTheFilterRejectsStayInterpolated() {
        ContactRule rule = ContactRule.within(300)
                .only((world, player, entity) ->
                        world.getMapper(PredictedPose.class).get(entity).y >= 0);
        FakeMatch.of(Bumping.rules(5000)
                        .serverOnly(DriftSystem::new)
                        .predictNearby(rule)
                        .build())
                .play(match -> {
                    FakeClient ada = match.join("ada");
                    int ball = Bumping.addBall(match.server(), 0, 100);
                    int rejected = Bumping.addBall(match.server(), 0, -100);
                    int drifter = match.server()
                            .edit(match.server().create())
                            .add(new PredictedPose())
                            .getEntityId();
                    match.run(SECOND);

                    assertThat(Stream.of(ball, rejected, drifter).map(each -> Bumping.predicts(ada, each)))
                            .containsExactly(true, false, false);
                });
    }

    /** An input with secrets. */
    public static final class Orders extends Component {
        @Held
        public int open;

        @Held(ownerOnly = true)
        public int secret;

        @Pressed
        public boolean shout;

        @Pressed(ownerOnly = true)
        public boolean whisper;
    }

    /** Notes every input that it runs with. */
    @All(Orders.class)
    static final class Eavesdropper extends IteratingSystem {
        final Set<String> heard = new TreeSet<>();
        private ComponentMapper<Orders> orders;

        @Override
        protected void process(int entity) {
            Orders each = orders.get(entity);
            if (each.shout) {
                world.getSystem(Simulation.class).effect(entity, "shout");
            }
            heard.addAll(List.of(
                    "open " + each.open, "secret " + each.secret, "shout " + each.shout, "whisper " + each.whisper));
        }
    }

    @Test
    void aClientIsSentNoPrivateFieldAndNoInputOfAHiddenPlayer() {
        boolean[] hidden = {true};
        NetGame game = NetGame.named("orders")
                .input(Orders.class)
                .simulate(Eavesdropper::new)
                .predictNearby(100)
                .visibility((world, player, entity) -> !hidden[0])
                .onJoin((world, player) -> player.spawn())
                .build();
        FakeMatch.of(game).play(match -> {
            FakeClient ada = match.join("ada");
            Orders bobs = match.join("bob").input(Orders.class);
            for (int i = 0; i < 10; i++) {
                bobs.open = 1 + i % 2;
                match.run(FRAME.multipliedBy(3));
            }
            bobs.open = 3;
            match.run(FRAME.multipliedBy(8));
            hidden[0] = false;
            match.run(SECOND);
            bobs.secret = 4711;
            bobs.shout = true;
            bobs.whisper = true;
            match.run(SECOND);

            assertThat(ada.world().getSystem(Eavesdropper.class).heard)
                    .containsExactly("open 0", "open 3", "secret 0", "shout false", "shout true", "whisper false");
            assertThat(match.server().getSystem(Eavesdropper.class).heard)
                    .contains("open 2", "secret 4711", "whisper true");
        });
    }

    /** As large as an input can be. */
    public static final class Sliders extends Component {
        @Held
        public int[] values = new int[48];
    }

    @Test
    void playersWhoKeepChangingEveryFieldCrowdNobodyOut() {
        FakeMatch.of(NetGame.named("sliders")
                        .input(Sliders.class)
                        .predictNearby(100)
                        .onJoin((world, player) -> player.spawn())
                        .build())
                .play(match -> {
                    FakeClient ada = match.join("ada");
                    List<FakeClient> vandals =
                            Stream.of("one", "two", "three").map(match::join).toList();
                    FakeClient bob = match.join("bob");
                    SplittableRandom random = new SplittableRandom(1);
                    bob.input(Sliders.class).values[0] = 7;
                    for (int frame = 0; frame < 150; frame++) {
                        vandals.forEach(
                                vandal -> Arrays.setAll(vandal.input(Sliders.class).values, i -> random.nextInt()));
                        match.run(FRAME);
                    }

                    assertThat(ada.get(ada.copyOf(bob.player().entity()), Sliders.class).values[0])
                            .isEqualTo(7);
                    assertThat(ada.net().stats().bytesReceivedPerSecond()).isLessThan(60 * 1200);
                    assertThat(ada.net().stats().rejectedPackets()).isZero();
                });
    }

    @Test
    void damagedMessagesOfEitherSideBreakNothing() {
        FakeMatch.of(YARD).play(match -> {
            FakeClient ada = match.join("ada", new Walking.Bot(1));
            FakeClient bob = match.join("bob", new Walking.Bot(2));
            List<byte[]> up = new ArrayList<>();
            List<byte[]> down = new ArrayList<>();
            ada.link()
                    .tap(
                            (delivery, message, length, age) -> {
                                if ((message[0] & 0xFF) < Protocol.FIRST_CONTROL) {
                                    up.add(Arrays.copyOf(message, length));
                                }
                            },
                            (delivery, message, length, age) -> {
                                if ((message[0] & 0xFF) == Protocol.FORWARDED) {
                                    down.add(Arrays.copyOf(message, length));
                                }
                            });
            match.run(SECOND);
            SplittableRandom random = new SplittableRandom(1);
            for (int frame = 0; frame < 600; frame++) {
                Injection.toClient(ada.link(), damaged(down.get(down.size() - 1), random));
                Injection.toServer(ada.link(), damaged(up.get(up.size() - 1), random));
                match.run(FRAME);
            }

            assertThat(ada.net().stats().rejectedPackets()).isPositive();
            assertThat(bob.net().stats().rejectedPackets()).isZero();
            assertThat(bob.net().state()).isEqualTo(ConnectionState.CONNECTED);
        });
    }

    private static byte[] damaged(byte[] message, SplittableRandom random) {
        byte[] copy = Arrays.copyOf(message, message.length + random.nextInt(3));
        for (int flips = 1 + random.nextInt(4); flips > 0; flips--) {
            copy[random.nextInt(1, copy.length)] ^= (byte) (1 << random.nextInt(8));
        }
        return copy;
    }

    @Test
    void anotherPlayersShotIsPredictedWithoutATwin() {
        FakeMatch.of(Shooting.rules().predictNearby(300).build())
                .link(Link.TYPICAL)
                .play(match -> {
                    Shooting.Watcher watcher = new Shooting.Watcher();
                    match.join("ada", watcher);
                    FakeClient bob = match.join("bob");
                    Shooting.gunOf(match, bob).lifeTicks = 30;
                    for (int shot = 0; shot < 10; shot++) {
                        match.run(SECOND);
                        bob.input(Controls.class).tap = true;
                    }
                    match.run(SECOND);

                    assertThat(watcher.heard).hasSize(10).containsOnly("BANG");
                    assertThat(watcher.appeared).isEqualTo(10);
                    assertThat(watcher.mostAtOnce).isEqualTo(1);
                });
    }

    @Test
    void aFakeWorldIsForwardedInputsByHand() {
        FakeWorld world = FakeWorld.of(OPEN_FIELD);
        world.receive(
                FakeState.acknowledging(1),
                FakeState.ofRemote(9, 1)
                        .at(100, 0)
                        .with(Walking.Taps.class, taps -> {})
                        .controlledBy(2));
        world.ticks(10);
        Controls input = new Controls();
        input.moveX = 1;
        input.tap = true;

        world.forward(2, 5, input);

        assertThat(world.get(world.remote(9), PredictedPose.class).x).isEqualTo(100 + 5 * 6);
        assertThat(world.get(world.remote(9), Walking.Taps.class).count).isEqualTo(1);
    }

    private static List<Cause.Kind> kinds(FakeClient client) {
        return client.corrections().stream()
                .map(correction -> correction.cause().kind())
                .toList();
    }
}
