package dev.presage.recording;

import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.World;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.server.NetServer;
import dev.presage.server.ServerStats;
import dev.presage.transport.Link;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Ten minutes on a bad link, with everything that can happen to a connection. */
class LongMatchTest {
    private static final List<Skirmish.Tally> TALLIES = new ArrayList<>();
    private static Recording recording;
    private static Witness witness;
    private static ServerStats stats;

    @BeforeAll
    static void play(@TempDir Path folder) {
        Path file = folder.resolve("long.rec");
        FakeMatch.of(Skirmish.GAME)
                .settings(Skirmish.SETTINGS)
                .link(Link.BAD)
                .startTick((1L << 31) - 2000)
                .record(file)
                .play(match -> {
                    witness = new Witness(match, 97);
                    FakeClient ann = match.join("ann", new Skirmish.Bot(1));
                    FakeClient bob = match.join("bob", new Skirmish.Bot(2));
                    TALLIES.add(match.server()
                            .getMapper(Skirmish.Tally.class)
                            .get(ann.player().entity()));
                    TALLIES.add(match.server()
                            .getMapper(Skirmish.Tally.class)
                            .get(bob.player().entity()));
                    for (int minute = 0; minute < 10; minute++) {
                        FakeClient liveLink = match.join("guest " + minute, new Skirmish.Bot(10 + minute));
                        Skirmish.say(ann, "minute " + minute);
                        bob.outage(Duration.ofSeconds(minute + 1));
                        match.run(Duration.ofSeconds(15)).stallServer(Duration.ofMillis(100L * minute));
                        ann.stall(Duration.ofMillis(700));
                        bob.changeAddress();
                        match.run(Duration.ofSeconds(10));
                        switch (minute % 3) {
                            case 0 -> Skirmish.say(liveLink, "kick me");
                            case 1 -> liveLink.crash();
                            default -> liveLink.leave();
                        }
                        match.run(Duration.ofSeconds(5));
                        if (minute == 4) {
                            ann.net().send(new Skirmish.Flood(4200));
                        }
                        match.run(Duration.ofSeconds(30));
                    }
                    stats = match.server().getSystem(NetServer.class).stats();
                    assertThat(bob.net().stats().reconnects()).isPositive();
                });
        recording = Recording.open(file);
    }

    @Test
    void theMatchHadOfEverything() {
        assertThat(recording.length()).isGreaterThan(Duration.ofMinutes(10));
        assertThat(stats.skippedTicks()).isPositive();
        assertThat(stats.lateInputs()).isPositive();
        assertThat(TALLIES.get(0).refusedEvents).isPositive();
        assertThat(TALLIES.get(1).aim).isNotZero();
        assertThat(TALLIES.get(1).silentTicks).isPositive();
        assertThat(witness.states.lastEntry().getValue()).asString().contains("KICK", "QUIT", "TIME");
    }

    @Test
    void itVerifiesExactly() {
        Verification result = recording.verify(Skirmish.GAME);

        assertThat(result.isExact()).as("%s", result).isTrue();
        assertThat(result.tick()).isEqualTo(recording.lastTick());
        assertThat(result.toString())
                .contains(String.format(Locale.ROOT, "%,d ticks", stats.ticks()), "Joins: 12.")
                .doesNotContain("cut off");
    }

    @Test
    void seekingInAnyOrderShowsWhatTheServerHad() {
        List<Long> ticks = new ArrayList<>(witness.states.keySet());
        Collections.shuffle(ticks, new java.util.Random(1));
        World world = Witness.watch(recording);

        for (long tick : ticks) {
            world.getSystem(Playback.class).seek(tick);
            assertThat(Witness.describe(world)).as("tick %d", tick).isEqualTo(witness.states.get(tick));
        }
        world.dispose();
    }

    @Test
    void aFakeMatchRunsItAgainToAnyTick() {
        FakeMatch.of(Skirmish.GAME)
                .replay(recording)
                .play(match -> witness.states.forEach((tick, state) -> assertThat(
                                Witness.describe(match.runToTick(tick).server()))
                        .isEqualTo(state)));
    }
}
