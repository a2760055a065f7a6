package dev.presage.demo.arena;

import static org.assertj.core.api.Assertions.assertThat;

import dev.presage.demo.common.Angles;
import dev.presage.demo.common.Box;
import dev.presage.demo.common.Matches;
import dev.presage.demo.common.Options;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.game.MatchSettings;
import dev.presage.pose.Pose;
import dev.presage.pose.VisualPose;
import dev.presage.transport.Link;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArenaPredictionTest {
    private static final int SHOTS = 200;

    @ParameterizedTest(name = "{0} Hz")
    @ValueSource(ints = {10, 60, 240})
    void aLoneBotFiresDashesAndTeleportsWithoutACorrection(int tickRate) {
        Matches.bare(Arena.GAME, tickRate).play(match -> {
            FakeClient bot = match.join("bot", new ArenaBot(tickRate));
            List<ArenaEffect> effects = Matches.effects(bot, ArenaEffect.class);

            match.run(Duration.ofMinutes(3));

            assertThat(bot.corrections()).isEmpty();
            assertThat(effects).contains(ArenaEffect.values());
        });
    }

    @Test
    void theBotNeverGetsStuck() {
        Matches.bare(Arena.GAME).play(match -> {
            FakeClient bot = match.join("bot", new ArenaBot(3));
            Pose last = new Pose().set(bot.predicted());
            for (int second = 0; second < 180; second++) {
                float travelled = 0;
                for (int i = 0; i < 60; i++) {
                    match.run(Duration.ofSeconds(1).dividedBy(60));
                    travelled += bot.predicted().distanceTo(last);
                    last.set(bot.predicted());
                }
                assertThat(travelled).isGreaterThan(0.8f * Arena.SPEED);
            }
        });
    }

    @Test
    void botsFightEachOther() {
        FakeMatch.of(Arena.GAME).link(Link.TYPICAL).play(match -> {
            List<FakeClient> bots = IntStream.range(0, 4)
                    .mapToObj(i -> match.join("bot " + i, new ArenaBot(i)))
                    .toList();

            match.run(Duration.ofMinutes(1));

            Referee referee = match.server().getSystem(Referee.class);
            assertThat(bots).allMatch(bot -> referee.scoreOf(bot.player()).points > 0);
            assertThat(bots).anyMatch(bot -> referee.scoreOf(bot.player()).deaths > 0);
        });
    }

    @ParameterizedTest(name = "on the {0} link")
    @CsvSource({"clean, 1", "typical, 0.99", "bad, 0.95"})
    void shotsAtTheDrawnCentreHitOnlyThanksToLagCompensation(String link, double leastRate) {
        double compensated = hitRate(Link.parse(link), "on");
        double uncompensated = hitRate(Link.parse(link), "off");
        System.out.printf(
                Locale.ROOT,
                "%s link: %.1f%% of %d shots hit, and %.1f%% without compensation%n",
                link,
                100 * compensated,
                SHOTS,
                100 * uncompensated);

        assertThat(compensated).isGreaterThanOrEqualTo(leastRate);
        assertThat(uncompensated).isLessThan(0.5);
    }

    /** A player stands in the plaza's centre, and a target circles them at 300 units a second, some 250 away. */
    private static double hitRate(Link link, String compensation) {
        MatchSettings settings = MatchSettings.defaults()
                .withOption(Options.NPCS, 0)
                .withOption(BeamHitSystem.LAG_COMPENSATION, compensation);
        try (FakeMatch match =
                FakeMatch.of(Arena.GAME).settings(settings).link(link).start()) {
            int target = match.server().getSystem(PatrolSystem.class).add(Box.around(800, 800, 250, 250), 300, 0);
            FakeClient shooter = match.join("shooter");
            Matches.put(match, shooter, 800, 800, 0);
            match.run(Duration.ofSeconds(2));
            for (int shot = 0; shot < SHOTS; shot++) {
                Pose drawn = shooter.get(shooter.copyOf(target), VisualPose.class);
                ArenaControls input = shooter.input(ArenaControls.class);
                input.aim = Angles.of(drawn.x - shooter.visual().x, drawn.y - shooter.visual().y);
                input.beam = true;
                match.run(Duration.ofMillis(1237));
            }
            return (double) match.server().getSystem(Referee.class).scoreOf(shooter.player()).points / SHOTS;
        }
    }
}
