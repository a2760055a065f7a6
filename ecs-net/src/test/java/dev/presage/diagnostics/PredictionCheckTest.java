package dev.presage.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.EntitySubscription;
import com.artemis.annotations.All;
import dev.presage.diagnostics.Planted.Body;
import dev.presage.diagnostics.Planted.Controls;
import dev.presage.diagnostics.Planted.Fan;
import dev.presage.diagnostics.Planted.Rule;
import dev.presage.fakematch.Walking;
import dev.presage.game.MatchSettings;
import dev.presage.game.NetGame;
import dev.presage.game.Simulation;
import dev.presage.pose.PredictedPose;
import dev.presage.schema.Held;
import dev.presage.schema.Pressed;
import dev.presage.schema.internal.Declarations;
import dev.presage.schema.internal.InputLayout;
import java.time.DayOfWeek;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PredictionCheckTest {
    private static final NetGame SOUND = Planted.around(CountSystem::new).build();

    static final class CountSystem extends Rule {
        @Override
        void apply(int entity, Controls input, Body body) {
            body.jumps += input.jump ? 1 : 0;
        }
    }

    @Test
    void aSoundGamePassesWithEveryTickRolledBack() {
        PredictionCheck.Result result = PredictionCheck.of(SOUND).run();

        int playerTicks = (1 + 3 * 2) * 600;
        assertThat(result.matches()).isEqualTo(4);
        assertThat(result.serverComparisons()).isGreaterThan(playerTicks);
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 128, 240})
    void anyTickRateWorks(int tickRate) {
        PredictionCheck.Result result = PredictionCheck.of(Walking.GAME)
                .settings(MatchSettings.defaults().withTickRate(tickRate))
                .seeds(-7)
                .players(3)
                .length(Duration.ofSeconds(1))
                .run();

        assertThat(result.serverComparisons()).isGreaterThan(3L * tickRate);
        assertThat(result.replayComparisons()).isGreaterThan(3L * tickRate);
    }

    /** Any player's jump turns the fans up, and their shots slow everyone down. */
    static final class CrowdSystem extends Rule {
        @All(Fan.class)
        private EntitySubscription fans;

        @All(Body.class)
        private EntitySubscription everyone;

        private ComponentMapper<Fan> strengths;

        @Override
        void apply(int entity, Controls input, Body body) {
            for (int i = 0; i < fans.getEntities().size() && input.jump; i++) {
                strengths.get(fans.getEntities().get(i)).strength++;
            }
            for (int i = 0; i < everyone.getEntities().size() && input.fire; i++) {
                bodies.get(everyone.getEntities().get(i)).speedX /= 2;
            }
        }
    }

    @Test
    void otherPlayersAndHooksRaiseNoAlarm() {
        NetGame game = Planted.around(CrowdSystem::new)
                .onJoin((world, player) -> world.getSystem(Simulation.class)
                        .players()
                        .forEach(each -> world.getMapper(PredictedPose.class)
                                .get(each.entity())
                                .teleport(each.id(), 0)))
                .build();

        assertThat(PredictionCheck.of(game)
                        .seeds(1)
                        .players(3)
                        .length(Duration.ofSeconds(3))
                        .run()
                        .serverComparisons())
                .isGreaterThan(3 * 180);
    }

    static final class FragileSystem extends Rule {
        @Override
        void apply(int entity, Controls input, Body body) {
            if (input.jump && input.fire) {
                throw new IllegalStateException("Not both");
            }
        }
    }

    @Test
    void anExceptionIsShrunkToo() {
        PredictionCheck check = PredictionCheck.of(
                        Planted.around(FragileSystem::new).build())
                .inputs(Controls.class, (input, random) -> {
                    input.moveX = random.nextFloat(-1, 1);
                    input.jump = random.nextInt(5) == 0;
                    input.fire = random.nextInt(5) == 0;
                });

        assertThatThrownBy(check::run)
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll("FragileSystem failed at tick", "Not both", "seed 1 | 1 fire jump\n");
    }

    @Test
    void theGamesOwnBotPlaysUnlessAnotherIsGiven() {
        List<Walking.Bot> bots = new ArrayList<>();
        NetGame game = Walking.rules()
                .bot(seed -> {
                    bots.add(new Walking.Bot(seed));
                    return bots.get(bots.size() - 1);
                })
                .build();
        PredictionCheck check = PredictionCheck.of(game).seeds(1).length(Duration.ofSeconds(2));

        check.run();
        check.randomInputs().run();

        assertThat(bots).singleElement().satisfies(bot -> assertThat(bot.taps).isBetween(5, 14));
    }

    @Test
    void aCheckThatComparesNothingFails() {
        PredictionCheck check =
                PredictionCheck.of(NetGame.named("empty").build()).length(Duration.ofMillis(100));

        assertThatThrownBy(check::run).hasMessageContaining("compared nothing");
    }

    @Test
    void buildsThatCannotPlayTogetherAreNamed() {
        assertThatThrownBy(PredictionCheck.of(SOUND).clientBuild(Walking.GAME)::run)
                .hasMessageContaining("5 simulation systems");
        assertThatThrownBy(PredictionCheck.of(Walking.GAME)
                        .clientBuild(Walking.rules().version("2").build())::run)
                .hasMessageContaining("could not join");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "seed x | 1 idle",
                "seed 1",
                "seed 1 | jump",
                "seed 1 | 2 fly",
                "seed 1 | 2 moveX=far",
                "seed 1 | 2 sprint=perhaps",
                "seed 1 | 999999999 idle",
                "seed 1 | 1 idle=3",
                "seed 9999999999999999999 | 1 idle"
            })
    void unreadableInputsAreRefused(String inputs) {
        assertThatThrownBy(() -> PredictionCheck.of(SOUND).replay(inputs))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("cannot be read");
    }

    /** One field of each kind. */
    public static final class Panel extends Component {
        @Held
        public DayOfWeek day = DayOfWeek.MONDAY;

        @Held
        public String word = "";

        @Held
        public long big;

        @Held(min = 3, max = 9)
        public short gear = 3;

        @Held
        public double[] axes = new double[2];

        @Held
        public boolean down;

        @Pressed
        public boolean idle;
    }

    @Test
    void inputsOfEveryKindSurviveBeingWrittenAndRead() {
        InputLayout layout = new InputLayout(Panel.class, new Declarations(Map.of(), Map.of()));
        RandomInputs<Panel> player = new RandomInputs<>(Panel.class, layout, 1);
        List<Input> inputs = new ArrayList<>();
        Set<Object> seen = new HashSet<>();
        for (int tick = 0; tick < 3000; tick++) {
            Panel panel = new Panel();
            player.sample(panel);
            seen.add(panel.day);
            seen.add(panel.gear);
            panel.word = "a; b|\"é=" + tick;
            panel.big += Long.MAX_VALUE - 1;
            inputs.add(Input.of(layout, panel));
        }
        InputScript script = new InputScript(-3, List.of(inputs, List.of(Input.idle(layout)), List.of()));
        ScriptText text = new ScriptText(layout);

        assertThat(text.parse(text.format(script), 3000, 3)).isEqualTo(script);
        assertThat(seen).hasSize(7 + 7);
    }
}
