package dev.presage.demo.arena;

import static org.assertj.core.api.Assertions.assertThat;

import dev.presage.demo.common.Options;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.game.MatchSettings;
import dev.presage.prediction.PredictedWorld;
import dev.presage.transport.Link;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArenaPredictionTest {
    @ParameterizedTest(name = "{0} Hz")
    @ValueSource(ints = {10, 60, 240})
    void aLoneBotFiresDashesAndTeleportsWithoutACorrection(int tickRate) {
        MatchSettings settings = MatchSettings.defaults().withTickRate(tickRate).withOption(Options.NPCS, 0);
        FakeMatch.of(Arena.GAME).settings(settings).play(match -> {
            FakeClient bot = match.join("bot", new ArenaBot(tickRate));
            List<ArenaEffect> effects = new ArrayList<>();
            bot.world()
                    .getSystem(PredictedWorld.class)
                    .onEffect(ArenaEffect.class, (entity, effect) -> effects.add(effect));

            match.run(Duration.ofMinutes(3));

            assertThat(bot.corrections()).isEmpty();
            assertThat(effects).contains(ArenaEffect.values());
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
}
