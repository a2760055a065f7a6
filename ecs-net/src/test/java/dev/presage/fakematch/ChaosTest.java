package dev.presage.fakematch;

import static dev.presage.pose.PoseAssertions.assertSamePose;
import static org.assertj.core.api.Assertions.assertThat;

import dev.presage.client.ConnectionState;
import dev.presage.game.EventTiming;
import dev.presage.game.MatchSettings;
import dev.presage.game.NetGame;
import dev.presage.game.NetGameBuilder;
import dev.presage.game.Player;
import dev.presage.game.Simulation;
import dev.presage.pose.VisualPose;
import dev.presage.replicated.Hoards;
import dev.presage.transport.Link;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;

/** Random faults, then calm. Run more seeds with {@code -Dchaos.seeds=1000}. */
class ChaosTest {
    record Note(int number) {}

    private static final int ROUNDS = 40;
    private static final int MOST_CLIENTS = 5;

    /** An entity that is kept for an event comes back into view, while another refers to it. */
    private static final long SEED_WHERE_A_KEPT_ENTITY_RETURNS = 508;

    /** Well inside the grace period, even when one fault follows another. */
    private static final int LONGEST_FAULT_MILLIS = 12_000;

    private static final Duration REST_AFTER_FAULT = Duration.ofSeconds(8);
    private static final List<Link> LINKS = List.of(
            Link.NONE,
            Link.CLEAN,
            Link.TYPICAL.withDamage(0.05),
            Link.BAD.withDuplicates(0.1).withDamage(0.02),
            Link.BAD.withLoss(0.3).withReordering(false),
            Link.TYPICAL.withBursts(0.005, Duration.ofMillis(400)),
            Walking.roundTrip(600));

    private static final class Guest {
        final Walking.Bot bot;
        final FakeClient client;
        final List<Integer> received = new ArrayList<>();
        int sentUp;
        int sentDown;
        Duration calmUntil = Duration.ZERO;

        Guest(FakeMatch match, NetGame game, long seed) {
            bot = new Walking.Bot(seed);
            client = match.connect("guest " + seed, game, plugin -> {}, bot, new Critters.Witness());
            client.net().onEvent(Note.class, note -> received.add(note.number()));
        }
    }

    private final Map<Integer, List<Integer>> atServer = new HashMap<>();
    private final EventOrder eventOrder = new EventOrder();
    private final Critters critters = new Critters(1);
    private final NetGameBuilder rules = critters.addTo(eventOrder.addTo(Shooting.rules()))
            .visibility(Critters::isVisible)
            .clientEvent(
                    Note.class,
                    (world, sender, note) -> atServer.computeIfAbsent(sender.id(), id -> new ArrayList<>())
                            .add(note.number()))
            .serverEvent(Note.class, EventTiming.AT_TICK);
    private NetGame game;

    /** The tile map, in the seeds that have collections and large state. */
    private int map = -1;

    private final List<Guest> guests = new ArrayList<>();

    static LongStream seeds() {
        return LongStream.concat(
                        LongStream.rangeClosed(1, Long.getLong("chaos.seeds", 5)),
                        LongStream.of(SEED_WHERE_A_KEPT_ENTITY_RETURNS))
                .distinct();
    }

    @ParameterizedTest
    @org.junit.jupiter.params.provider.MethodSource("seeds")
    void everyClientConvergesAndNothingIsLostOrDoubled(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        boolean hasLargeState = seed % 5 == 0;
        if (hasLargeState) {
            Hoards.addTo(rules).onStart(world -> map = Hoards.addMap(world));
        }
        game = (seed % 2 == 0 ? rules.predictNearby(400) : rules).build();
        MatchSettings settings =
                MatchSettings.defaults().withTickRate(List.of(20, 60, 60, 128).get(random.nextInt(4)));
        FakeMatch.of(game)
                .seed(seed)
                .settings(settings)
                .startTick(random.nextLong(1L << 17))
                .encrypted()
                // Tracing for diagnostics takes a third of the time, and most of it with large state.
                .clients(plugin -> {
                    if (seed % 8 > 1 || hasLargeState) {
                        plugin.diagnostics(false);
                    }
                })
                .play(match -> {
                    eventOrder.start(seed);
                    for (int round = 0; round < ROUNDS; round++) {
                        disturb(match, random);
                        trade(random);
                        upheave(match, random);
                        match.run(Duration.ofMillis(random.nextInt(2000)));
                    }
                    guests.forEach(guest -> guest.client.setLink(Link.TYPICAL).setClockRate(1));
                    critters.breeding = false;
                    eventOrder.stop(match.server());
                    match.run(Duration.ofSeconds(20));
                    guests.forEach(guest -> guest.bot.playing = false);

                    match.run(Duration.ofSeconds(25));

                    assertThat(match.server().getSystem(Simulation.class).players())
                            .hasSameSizeAs(guests);
                    guests.forEach(guest -> assertConverged(match, guest));
                    eventOrder.assertHeld();
                });
    }

    private void disturb(FakeMatch match, SplittableRandom random) {
        if (guests.size() < 2 || (guests.size() < MOST_CLIENTS && random.nextInt(6) == 0)) {
            guests.add(new Guest(match, game, random.nextLong()));
            eventOrder.watch(guests.get(guests.size() - 1).client.world());
            return;
        }
        Guest guest = guests.get(random.nextInt(guests.size()));
        if (guest.client.net().state() != ConnectionState.CONNECTED
                || match.elapsed().compareTo(guest.calmUntil) < 0) {
            return;
        }
        Duration length = Duration.ofMillis(random.nextInt(random.nextBoolean() ? 1000 : LONGEST_FAULT_MILLIS));
        switch (random.nextInt(11)) {
            case 0 -> {
                guests.remove(guest);
                (random.nextBoolean() ? (Runnable) guest.client::leave : (Runnable) guest.client::crash).run();
            }
            case 1 -> rest(match, guest, length).outage(length);
            case 2 -> rest(match, guest, length).stall(length);
            case 3 -> rest(match, guest, Duration.ZERO).changeAddress();
            case 4 -> match.stallServer(length.dividedBy(3));
            case 5 -> guest.client.setFrameRate(random.nextInt(15, 200)).setClockRate(random.nextDouble(0.99, 1.01));
            case 6 -> guest.client.serverPose().x += random.nextInt(-80, 80);
            case 7 -> Shooting.gunOf(match, guest.client).jammed ^= true;
            default ->
                guest.client.setLink(LINKS.get(random.nextInt(LINKS.size())), LINKS.get(random.nextInt(LINKS.size())));
        }
    }

    private static FakeClient rest(FakeMatch match, Guest guest, Duration fault) {
        guest.calmUntil = match.elapsed().plus(fault).plus(REST_AFTER_FAULT);
        return guest.client;
    }

    private void upheave(FakeMatch match, SplittableRandom random) {
        for (Player player : match.server().getSystem(Simulation.class).players()) {
            if (map >= 0 && random.nextInt(8) == 0) {
                Hoards.upheave(match.server(), player.entity(), map, random);
            }
        }
    }

    private void trade(SplittableRandom random) {
        for (Guest guest : guests) {
            for (int left = random.nextInt(10); left > 0; left--) {
                guest.client.net().send(new Note(guest.sentUp++));
                if (guest.client.net().playerId() != 0) {
                    guest.client.player().send(new Note(guest.sentDown++));
                }
            }
        }
    }

    private void assertConverged(FakeMatch match, Guest guest) {
        FakeClient client = guest.client;
        assertThat(client.net().state()).as(client.net().status()).isEqualTo(ConnectionState.CONNECTED);
        assertSamePose(client.predicted(), client.serverPose());
        assertThat(Shooting.entityCount(client.world())).as("entities").isEqualTo(guests.size() + (map < 0 ? 0 : 1));
        if (map >= 0) {
            Hoards.assertSameMap(match, client, map);
            guests.forEach(other -> Hoards.assertSameHoard(match, client, other.client));
        }
        for (Guest other : guests) {
            int copy = client.copyOf(other.client.player().entity());
            assertThat(client.get(copy, VisualPose.class).distanceTo(other.client.serverPose()))
                    .isLessThan(0.02f);
            assertThat(client.get(copy, Walking.Taps.class).count).isEqualTo(Walking.tapsOnServer(match, other.client));
        }
        assertThat(Walking.tapsOnServer(match, client) + client.net().stats().droppedPresses())
                .as("presses fired, or reported as dropped")
                .isEqualTo(guest.bot.taps);
        assertThat(guest.received)
                .isEqualTo(IntStream.range(0, guest.sentDown).boxed().toList());
        assertThat(atServer.getOrDefault(client.net().playerId(), List.of()))
                .isEqualTo(IntStream.range(0, guest.sentUp).boxed().toList());
    }
}
