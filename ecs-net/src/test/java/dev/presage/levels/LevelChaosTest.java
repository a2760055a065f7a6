package dev.presage.levels;

import static org.assertj.core.api.Assertions.assertThat;

import dev.presage.client.ConnectionState;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.fakematch.Walking;
import dev.presage.game.Player;
import dev.presage.game.RosterEntry;
import dev.presage.game.Simulation;
import dev.presage.recording.Recording;
import dev.presage.transport.Link;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Changes of level, slow loaders, joins and leaves among random faults. Then calm. Run more seeds with {@code -Dchaos.seeds=1000}. */
class LevelChaosTest {
    private static final int ROUNDS = 40;
    private static final int MOST_CLIENTS = 4;

    /** Well inside the grace period. */
    private static final int LONGEST_FAULT_MILLIS = 12_000;

    private static final Duration REST_AFTER_FAULT = Duration.ofSeconds(8);

    private static final List<Link> LINKS = List.of(
            Link.NONE,
            Link.TYPICAL.withDamage(0.05),
            Link.BAD.withDuplicates(0.1).withDamage(0.02),
            Link.BAD.withLoss(0.3).withReordering(false),
            Link.TYPICAL.withBursts(0.005, Duration.ofMillis(400)),
            Walking.roundTrip(600));

    private static final class Guest {
        final LevelWatch watch = new LevelWatch();
        final Walking.Bot bot;
        final String name;
        final FakeClient client;
        final List<Integer> heardOf = new ArrayList<>();
        int chatted;
        Duration calmUntil = Duration.ZERO;

        Guest(FakeMatch match, SplittableRandom random) {
            bot = new Walking.Bot(random.nextLong());
            name = "guest " + random.nextInt(1 << 30);
            client = random.nextBoolean()
                    ? match.connect(name, Tour.GAME, plugin -> {}, bot, watch)
                    : match.connect(
                            name,
                            Tour.GAME,
                            plugin -> plugin.joinRequest(new Tour.Ticket("open", 1)),
                            bot,
                            watch,
                            new SlowLoader(Duration.ofMillis(random.nextInt(3000))));
            Tour.roster(client.world()).onJoin(entry -> heardOf.add(entry.id()));
            Tour.roster(client.world())
                    .onLeave(entry ->
                            assertThat(heardOf.remove((Integer) entry.id())).isTrue());
        }

        String line(int number) {
            return name + ":" + number;
        }
    }

    private SplittableRandom random;
    private final List<Guest> guests = new ArrayList<>();
    private int width = 100;

    static LongStream seeds() {
        return LongStream.rangeClosed(1, Long.getLong("chaos.seeds", 2));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyClientEndsInTheLastLevelWithTheSameRoster(long seed, @TempDir Path folder) {
        random = new SplittableRandom(seed);
        Path file = folder.resolve("chaos.rec");
        FakeMatch.of(Tour.GAME).seed(seed).encrypted().record(file).play(this::play);
        assertThat(Recording.open(file).verify(Tour.GAME).toString()).contains("verifies exactly");
    }

    private void play(FakeMatch match) {
        for (int round = 0; round < ROUNDS; round++) {
            disturb(match);
            if (random.nextInt(3) == 0) {
                Tour.travel(match.server(), ++width);
            }
            guests.forEach(guest -> guest.client.net().send(new Tour.Chat(guest.line(guest.chatted++))));
            match.run(Duration.ofMillis(random.nextInt(random.nextBoolean() ? 200 : 2000)));
        }
        guests.forEach(guest -> guest.client.setLink(Link.TYPICAL));
        match.run(Duration.ofSeconds(45));

        List<Player> players = match.server().getSystem(Simulation.class).players();
        assertThat(players).hasSameSizeAs(guests);
        for (Guest guest : guests) {
            LevelChangeTest.assertIn(match, guest.client, width);
            assertThat(guest.watch.built).isSorted().doesNotHaveDuplicates();
            assertThat(guest.heardOf).isEqualTo(players.stream().map(Player::id).toList());
            assertThat(Tour.scoreboard(guest.client.world())).isEqualTo(Tour.scoreboard(match.server()));
            assertThat(Tour.roster(guest.client.world()).entries())
                    .allMatch(RosterEntry::isConnected)
                    .noneMatch(RosterEntry::isLoading);
            assertThat(guest.watch.chat)
                    .filteredOn(line -> line.startsWith(guest.name + ":"))
                    .isEqualTo(IntStream.range(0, guest.chatted)
                            .mapToObj(guest::line)
                            .toList());
        }
    }

    private void disturb(FakeMatch match) {
        if (guests.size() < 2 || (guests.size() < MOST_CLIENTS && random.nextInt(5) == 0)) {
            guests.add(new Guest(match, random));
            return;
        }
        Guest guest = guests.get(random.nextInt(guests.size()));
        if (guest.client.net().state() != ConnectionState.CONNECTED
                || match.elapsed().compareTo(guest.calmUntil) < 0) {
            return;
        }
        Duration length = Duration.ofMillis(random.nextInt(random.nextBoolean() ? 1000 : LONGEST_FAULT_MILLIS));
        switch (random.nextInt(8)) {
            case 0 -> {
                guests.remove(guest);
                (random.nextBoolean() ? (Runnable) guest.client::leave : (Runnable) guest.client::crash).run();
            }
            case 1 -> rest(match, guest, length).outage(length);
            case 2 -> rest(match, guest, length).stall(length);
            case 3 -> rest(match, guest, Duration.ZERO).changeAddress();
            case 4 -> match.stallServer(length.dividedBy(3));
            case 5 -> guest.client.net().send(new Tour.Knock(1));
            default ->
                guest.client.setLink(LINKS.get(random.nextInt(LINKS.size())), LINKS.get(random.nextInt(LINKS.size())));
        }
    }

    private static FakeClient rest(FakeMatch match, Guest guest, Duration fault) {
        guest.calmUntil = match.elapsed().plus(fault).plus(REST_AFTER_FAULT);
        return guest.client;
    }
}
