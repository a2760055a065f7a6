package dev.presage.fakematch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.artemis.annotations.EntityId;
import dev.presage.client.NetClient;
import dev.presage.event.internal.EventChannel;
import dev.presage.game.EventOverflowException;
import dev.presage.game.EventTiming;
import dev.presage.game.MatchSettings;
import dev.presage.game.NetGame;
import dev.presage.game.Player;
import dev.presage.game.Simulation;
import dev.presage.game.internal.Ticks;
import dev.presage.interpolation.InterpolationSystem;
import dev.presage.schema.Replicated;
import dev.presage.timeline.ClientTimeline;
import dev.presage.transport.Link;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EventTest {
    record Chat(int number, String text) {}

    record Point(float x, float y) {}

    record Blast(
            @EntityId int victim,
            Point place,
            long[] values,
            Thread.State kind,
            boolean big,
            char mark,
            byte level,
            short power,
            double radius) {}

    record Relayed(@Replicated(maxLength = 1000) String text) {}

    record Loose(List<Runnable> lines) {}

    private static final Duration SECOND = Duration.ofSeconds(1);

    private final List<Integer> atServer = new ArrayList<>();
    private final NetGame game = Walking.rules()
            .clientEvent(Chat.class, (world, sender, chat) -> atServer.add(chat.number()))
            .clientEvent(Point.class, (world, sender, point) -> atServer.add(-1))
            .serverEvent(Chat.class, EventTiming.ON_ARRIVAL)
            .serverEvent(Blast.class, EventTiming.AT_TICK)
            .build();

    @Test
    void eventsArriveInOrderExactlyOnceThroughLossAndReconnects() {
        FakeMatch.of(game)
                .link(Link.BAD.withDuplicates(0.2))
                .startTick((1L << 32) - 300)
                .play(match -> {
                    FakeClient client = match.join("client");
                    List<Integer> atClient = new ArrayList<>();
                    client.net().onEvent(Chat.class, chat -> atClient.add(chat.number()));

                    for (int i = 0; i < 1000; i++) {
                        client.net().send(new Chat(i, "up"));
                        client.player().send(new Chat(i, "down".repeat(i % 50)));
                        if (i % 300 == 100) {
                            client.changeAddress();
                        }
                        match.run(Duration.ofMillis(30));
                    }
                    match.run(Duration.ofSeconds(5));

                    assertThat(client.net().stats().reconnects()).isEqualTo(3);
                    assertThat(atServer)
                            .isEqualTo(atClient)
                            .isEqualTo(IntStream.range(0, 1000).boxed().toList());
                });
    }

    @Test
    void aTimedEventWaitsForItsTickOnTheRenderTimeline() {
        FakeMatch.of(game)
                .clients(
                        plugin -> plugin.interpolation(new InterpolationSystem().setFixedDelay(Duration.ofMillis(200))))
                .play(match -> {
                    FakeClient victim = match.join("victim");
                    FakeClient client = match.join("client");
                    List<Blast> blasts = new ArrayList<>();
                    List<Double> shownAt = new ArrayList<>();
                    client.net().onEvent(Blast.class, blasts::add);
                    client.net()
                            .onEvent(
                                    Blast.class,
                                    blast -> shownAt.add(client.world()
                                            .getSystem(ClientTimeline.class)
                                            .renderTick()));
                    MatchSettings settings = MatchSettings.defaults();
                    double snapshotTick = (double)
                            Ticks.ofSnapshot(Ticks.snapshotAt(match.run(SECOND).tick(), settings) + 1, settings);
                    Blast sent = new Blast(
                            victim.player().entity(),
                            new Point(1, -2),
                            new long[] {3, Long.MIN_VALUE},
                            Thread.State.BLOCKED,
                            true,
                            'é',
                            (byte) -3,
                            (short) -900,
                            0.1);

                    match.server().getSystem(Simulation.class).broadcast(sent);
                    match.run(SECOND);

                    assertThat(blasts)
                            .singleElement()
                            .usingRecursiveComparison()
                            .ignoringFields("victim")
                            .isEqualTo(sent);
                    assertThat(blasts.get(0).victim()).isEqualTo(client.copyOf(sent.victim()));
                    assertThat(shownAt.get(0))
                            .as("the next snapshot's tick, which is the first to show what the host did")
                            .isBetween(snapshotTick, snapshotTick + 1.1);
                });
    }

    @Test
    void overflowIsAnErrorForTheSenderAndLosesNothingQueued() {
        FakeMatch.of(game).play(match -> {
            FakeClient client = match.join("client");
            for (int i = 0; i < EventChannel.MAX_QUEUED_EVENTS; i++) {
                client.net().send(new Chat(i, ""));
                client.player().send(new Chat(i, ""));
            }

            assertThatThrownBy(() -> client.net().send(new Chat(-1, ""))).isInstanceOf(EventOverflowException.class);
            assertThatThrownBy(() -> client.player().send(new Chat(-1, ""))).isInstanceOf(EventOverflowException.class);
            // The server takes none while its own queue is full, so these are the ones sent again after a second.
            match.run(SECOND.multipliedBy(2));
            assertThat(atServer).as("what a client's allowance lets through").hasSizeBetween(1000, 1200);
            match.run(Duration.ofSeconds(30));

            assertThat(atServer)
                    .isEqualTo(IntStream.range(0, EventChannel.MAX_QUEUED_EVENTS)
                            .boxed()
                            .toList());
        });
    }

    @Test
    void aPlayerWhoCannotKeepUpWithBroadcastsIsRemovedAndOthersPlayOn() {
        FakeMatch.of(game).play(match -> {
            FakeClient quick = match.join("quick");
            match.join("slow").stall(Duration.ofMinutes(1));
            List<Chat> received = new ArrayList<>();
            quick.net().onEvent(Chat.class, received::add);
            Simulation simulation = match.server().getSystem(Simulation.class);

            for (int i = 0; i < 5000; i++) {
                simulation.broadcast(new Chat(i, ""));
                match.run(Duration.ofMillis(1));
            }
            match.run(SECOND);

            assertThat(simulation.players()).extracting(Player::name).containsExactly("quick");
            assertThat(received).hasSize(5000);
        });
    }

    @Test
    void anEventAboutAnEntityReachesOnlyThoseWhoSeeIt() {
        FakeMatch.of(game).server(server -> server.viewRadius(100)).play(match -> {
            FakeClient near = match.join("near");
            FakeClient far = match.join("far");
            far.serverPose().teleport(5000, 0);
            List<String> heard = new ArrayList<>();
            near.net().onEvent(Chat.class, chat -> heard.add("near"));
            far.net().onEvent(Chat.class, chat -> heard.add("far"));
            match.run(SECOND);

            near.player().sendIfSeen(near.player().entity(), new Chat(1, ""));
            far.player().sendIfSeen(near.player().entity(), new Chat(1, ""));
            match.run(SECOND);

            assertThat(heard).containsExactly("near");
        });
    }

    @Test
    void aClientThatAsksFasterThanItHearsCannotOverflowItsAnswers() {
        NetGame answering = Walking.rules()
                .clientEvent(Chat.class, (world, sender, chat) -> sender.send(new Chat(chat.number(), "x".repeat(900))))
                .serverEvent(Chat.class, EventTiming.ON_ARRIVAL)
                .build();
        FakeMatch.of(answering).play(match -> {
            FakeClient client = match.join("client");
            List<Integer> answers = new ArrayList<>();
            client.net().onEvent(Chat.class, chat -> answers.add(chat.number()));

            IntStream.range(0, 900).forEach(i -> client.net().send(new Chat(i, "")));
            match.run(Duration.ofSeconds(15));

            assertThat(answers).isEqualTo(IntStream.range(0, 900).boxed().toList());
        });
    }

    @Test
    void aPlayerWhoseEventsArePassedOnHarmsNoOneElse() {
        NetGame relay = Walking.rules()
                .serverEvent(Relayed.class, EventTiming.ON_ARRIVAL)
                .clientEvent(
                        Chat.class,
                        (world, sender, chat) ->
                                world.getSystem(Simulation.class).broadcast(new Relayed(sender.name() + chat.text())))
                .build();
        FakeMatch.of(relay).play(match -> {
            FakeClient bystander = match.join("bystander");
            FakeClient flooder = match.join("flooder");
            FakeClient wordy = match.join("a wordy player");

            bystander.outage(Duration.ofMillis(1800));
            wordy.net().send(new Chat(0, "x".repeat(990)));
            for (int round = 0; round < 2; round++) {
                for (int i = 0; i < 140; i++) {
                    flooder.net().send(new Chat(i, "x".repeat(900)));
                }
                match.run(Duration.ofMillis(600));
            }
            match.run(Duration.ofSeconds(5));

            assertThat(match.server().getSystem(Simulation.class).players())
                    .extracting(Player::name)
                    .containsExactly("bystander", "flooder");
            assertThat(wordy.net().status()).contains("could not handle a Chat");
        });
    }

    @Test
    void anEventThatCannotBeSentSaysWhy() {
        FakeMatch.of(game).play(match -> {
            NetClient net = match.join("client").net();

            assertThatThrownBy(() -> net.send(new Loose(List.of()))).hasMessageContainingAll("Loose", "clientEvent");
            assertThatThrownBy(() -> net.send(new Chat(1, "x".repeat(1001)))).hasMessageContaining("1000");
            assertThatThrownBy(() -> net.send(new Chat(1, null))).hasMessageContaining("Chat.text is null");
            assertThatThrownBy(() -> net.send(new Point(Float.NaN, 0))).hasMessageContaining("Point.x is NaN");
        });
        assertThatThrownBy(() -> FakeMatch.of(Walking.rules()
                                .serverEvent(Loose.class, EventTiming.AT_TICK)
                                .build())
                        .start())
                .hasMessageContaining("Loose.lines[] is a Runnable");
    }

    @Test
    void anEventThatNamesMoreEntitiesThanOneDatagramHoldsArrivesWhole() {
        record Crowd(@EntityId int[] members) {}
        FakeMatch.of(Walking.rules()
                        .serverEvent(Crowd.class, EventTiming.AT_TICK)
                        .build())
                .link(Link.BAD)
                .play(match -> {
                    FakeClient client = match.join("client");
                    List<Crowd> heard = new ArrayList<>();
                    client.net().onEvent(Crowd.class, heard::add);
                    int[] members = IntStream.range(0, 400)
                            .map(i -> match.server()
                                    .edit(match.server().create())
                                    .add(new Walking.Taps())
                                    .getEntityId())
                            .toArray();

                    match.server().getSystem(Simulation.class).broadcast(new Crowd(members));
                    match.run(SECOND.multipliedBy(4));

                    assertThat(heard).hasSize(1);
                    assertThat(heard.get(0).members())
                            .doesNotContain(-1)
                            .isEqualTo(IntStream.of(members).map(client::copyOf).toArray());
                });
    }
}
