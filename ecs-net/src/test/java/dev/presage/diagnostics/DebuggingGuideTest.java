package dev.presage.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.systems.IteratingSystem;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.game.NetGame;
import dev.presage.pose.PredictedPose;
import dev.presage.prediction.Correction;
import dev.presage.schema.Held;
import dev.presage.schema.Pressed;
import dev.presage.schema.Replicated;
import dev.presage.transport.Link;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The game of docs/debugging.md, before and after its fix. The page must quote this code and what it prints. */
class DebuggingGuideTest {
    private static final Path GUIDE = Path.of("../docs/debugging.md");
    private static final Path SOURCE = Path.of("src/test/java/dev/presage/diagnostics/DebuggingGuideTest.java");

    /** The input. */
    public static final class Controls extends Component {
        @Held(min = -1, max = 1)
        public float moveX;

        @Pressed
        public boolean dash;
    }

    @All({Controls.class, PredictedPose.class})
    static final class WalkSystem extends IteratingSystem {
        private ComponentMapper<Controls> controls;
        private ComponentMapper<PredictedPose> poses;

        @Override
        protected void process(int entity) {
            poses.get(entity).x += controls.get(entity).moveX * 300 * world.delta;
        }
    }

    static final class Buggy {
        static final NetGame GAME = NetGame.named("dasher")
                .input(Controls.class)
                .simulate(WalkSystem::new)
                .simulate(DashSystem::new)
                .onJoin((world, player) -> player.spawn())
                .build();

        @All({Controls.class, PredictedPose.class})
        static final class DashSystem extends IteratingSystem {
            private ComponentMapper<Controls> controls;
            private ComponentMapper<PredictedPose> poses;
            private int cooldownTicks;

            @Override
            protected void process(int entity) {
                if (cooldownTicks > 0) {
                    cooldownTicks--;
                } else if (controls.get(entity).dash) {
                    cooldownTicks = 30;
                    poses.get(entity).x += 80;
                }
            }
        }

        private Buggy() {}
    }

    static final class Fixed {
        static final NetGame GAME = NetGame.named("dasher")
                .input(Controls.class)
                .replicate(Dash.class)
                .simulate(WalkSystem::new)
                .simulate(DashSystem::new)
                .onJoin((world, player) -> world.edit(player.spawn()).create(Dash.class))
                .build();

        public static final class Dash extends Component {
            @Replicated
            public int cooldownTicks;
        }

        @All({Controls.class, PredictedPose.class, Dash.class})
        static final class DashSystem extends IteratingSystem {
            private ComponentMapper<Controls> controls;
            private ComponentMapper<PredictedPose> poses;
            private ComponentMapper<Dash> dashes;

            @Override
            protected void process(int entity) {
                Dash dash = dashes.get(entity);
                if (dash.cooldownTicks > 0) {
                    dash.cooldownTicks--;
                } else if (controls.get(entity).dash) {
                    dash.cooldownTicks = 30;
                    poses.get(entity).x += 80;
                }
            }
        }

        private Fixed() {}
    }

    @Test
    void theGuideQuotesWhatTheBuggyGamePrints() throws IOException {
        String corrections =
                dashOnce(Buggy.GAME).stream().map(Correction::toString).collect(Collectors.joining("\n"));
        Throwable failure = catchThrowable(() -> PredictionCheck.of(Buggy.GAME).run());

        assertThat(blocks("text")).contains(corrections, failure.getMessage());
    }

    @Test
    void theFixedGameIsNeverCorrected() {
        NetGame game = Fixed.GAME;

        PredictionCheck.of(game).replay("seed 1 | 1 dash");
        PredictionCheck.of(game).run();
        assertThat(dashOnce(game)).isEmpty();
    }

    @Test
    void theGuideQuotesThisCode() throws IOException {
        assertThat(blocks("java"))
                .isNotEmpty()
                .allSatisfy(block -> assertThat(Files.readString(SOURCE)).containsIgnoringWhitespaces(block));
    }

    private static List<Correction> dashOnce(NetGame game) {
        try (FakeMatch match = FakeMatch.of(game)
                .link(Link.NONE.withDelay(Duration.ofMillis(50)))
                .clients(plugin -> plugin.diagnostics(true))
                .start()) {
            FakeClient alice = match.join("alice");
            match.runUntil(() -> match.tick() == 120, Duration.ofSeconds(5));
            alice.input(Controls.class).dash = true;
            match.run(Duration.ofSeconds(1));
            return alice.corrections();
        }
    }

    private static List<String> blocks(String language) throws IOException {
        return Pattern.compile("(?s)```" + language + "\n(.*?)\n```")
                .matcher(Files.readString(GUIDE).replace("\r\n", "\n"))
                .results()
                .map(block -> block.group(1))
                .toList();
    }
}
