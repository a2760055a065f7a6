package dev.presage.diagnostics;

import static dev.presage.diagnostics.Planted.brief;
import static dev.presage.diagnostics.Planted.failureOf;
import static dev.presage.diagnostics.Planted.warningsOf;
import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.BaseSystem;
import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.EntitySubscription;
import com.artemis.annotations.All;
import dev.presage.diagnostics.Planted.Body;
import dev.presage.diagnostics.Planted.Controls;
import dev.presage.diagnostics.Planted.Rule;
import dev.presage.game.NetGame;
import dev.presage.game.NetGameBuilder;
import dev.presage.game.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LevelDataTest {
    static final class Level extends BaseSystem {
        private final List<float[]> slopes = new ArrayList<>();
        private final List<float[]> clouds = new ArrayList<>();

        void build(Random random) {
            slopes.add(new float[] {random.nextFloat()});
            clouds.add(new float[] {(float) Math.random()});
        }

        float slope() {
            return slopes.isEmpty() ? 0 : slopes.get(0)[0];
        }

        @Override
        protected void processSystem() {}
    }

    static final class SlideSystem extends Rule {
        private Level level;

        @Override
        void apply(int entity, Controls input, Body body) {
            body.speedX += level.slope();
        }
    }

    private static NetGameBuilder sliding() {
        return Planted.around(SlideSystem::new).simulate(Level::new);
    }

    @Test
    void anUnseededLevelInASystemIsNamed() {
        NetGameBuilder game =
                sliding().onSetup(world -> world.getSystem(Level.class).build(new Random()));

        assertThat(failureOf(brief(game).players(2)))
                .contains("the level differs between the sides: SlideSystem reads Level.slopes", "settings().seed()");
    }

    @Test
    void aSeededLevelPassesWhateverItsScenery() {
        NetGameBuilder game = sliding()
                .onSetup(world -> world.getSystem(Level.class)
                        .build(new Random(
                                world.getSystem(Simulation.class).settings().seed())));

        assertThat(warningsOf(brief(game))).isEmpty();
    }

    static final class RotationSystem extends BaseSystem {
        private Simulation simulation;

        @Override
        protected void processSystem() {
            if (simulation.tick() % 70 == 0) {
                simulation.levels().change(simulation.settings().withSeed(simulation.tick()));
            }
        }
    }

    @Test
    void changesOfLevelRaiseNoAlarm() {
        NetGameBuilder game = NetGame.named("rotation")
                .input(Controls.class)
                .replicate(Body.class)
                .simulate(Level::new)
                .simulate(SlideSystem::new)
                .simulate(Planted.SteerSystem::new)
                .serverOnly(RotationSystem::new)
                .onSetup(world -> {
                    Level level = world.getSystem(Level.class);
                    level.slopes.clear();
                    level.build(new Random(
                            world.getSystem(Simulation.class).settings().seed()));
                })
                .onLoaded((world, player) -> world.edit(player.spawn()).create(Body.class));

        PredictionCheck check = brief(game).players(2);
        PredictionCheck.Result result = check.run();

        assertThat(check.warnings()).isEmpty();
        assertThat(result.serverComparisons()).isGreaterThan(2 * 60);
    }

    @Test
    void aLevelThatOnlyTheServerBuildsIsNamed() {
        NetGameBuilder game =
                sliding().onStart(world -> world.getSystem(Level.class).build(new Random(1)));

        assertThat(failureOf(brief(game)))
                .contains("SlideSystem reads Level.slopes", "Build it in onSetup, which both");
    }

    /** Level data on a local entity. */
    public static final class Wall extends Component {
        public float x;
    }

    static final class WallSystem extends Rule {
        @All(Wall.class)
        private EntitySubscription all;

        private ComponentMapper<Wall> walls;

        @Override
        void apply(int entity, Controls input, Body body) {
            body.speedX += Math.max(0, walls.get(all.getEntities().get(0)).x);
        }
    }

    private static NetGameBuilder wallBeyond(float x) {
        return Planted.around(WallSystem::new)
                .onSetup(world -> world.edit(world.create()).create(Wall.class).x = x + (float) Math.random());
    }

    @Test
    void anUnseededLevelInLocalEntitiesIsNamed() {
        assertThat(failureOf(brief(wallBeyond(1)))).contains("WallSystem reads Wall.x of local entities");
    }

    @Test
    void aWallThatNoPlayerMeetsDrawsAWarning() {
        assertThat(warningsOf(brief(wallBeyond(-10_000)))).anyMatch(warning -> warning.contains("Wall.x"));
    }

    static final class TideSystem extends Rule {
        private static float tide;

        @Override
        void apply(int entity, Controls input, Body body) {
            body.speedX += tide;
        }
    }

    @Test
    void aStaticLevelThatBothSidesShareOnlyHereIsNamed() {
        NetGameBuilder game = Planted.around(TideSystem::new).onSetup(world -> TideSystem.tide = (float) Math.random());

        assertThat(warningsOf(brief(game))).singleElement().asString().contains("TideSystem.tide");
    }
}
