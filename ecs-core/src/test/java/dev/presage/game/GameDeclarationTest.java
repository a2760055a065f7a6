package dev.presage.game;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.artemis.Aspect;
import com.artemis.BaseSystem;
import com.artemis.Component;
import com.artemis.World;
import com.artemis.WorldConfigurationBuilder;
import com.artemis.systems.IntervalIteratingSystem;
import dev.presage.fakeworld.FakeWorld;
import dev.presage.fakeworld.Games;
import dev.presage.game.internal.Assembly;
import dev.presage.game.internal.GameDefinition;
import dev.presage.pose.PredictedPose;
import dev.presage.pose.VisualPose;
import dev.presage.schema.Pressed;
import dev.presage.schema.Replicated;
import dev.presage.schema.internal.ValueProblems;
import dev.presage.smoothing.SmoothingSystem;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class GameDeclarationTest {
    /** A field that cannot travel. */
    public static final class Velocity extends Component {
        @Replicated
        public List<Runnable> trail = new ArrayList<>();
    }

    /** More than a component holds. */
    public static final class Atlas extends Component {
        @Replicated
        public long[] tiles = new long[600_000];
    }

    /** A field that cannot be written. */
    public static final class Frozen extends Component {
        @Replicated
        public final int value = 3;
    }

    /** A field that nobody marked. */
    public static final class Stick extends Component {
        public float x;
    }

    /** A press that is a number. */
    public static final class Trigger extends Component {
        @Pressed
        public float pull;
    }

    /** Runs every so often, by a time of its own. */
    public static final class Regeneration extends IntervalIteratingSystem {
        public Regeneration() {
            super(Aspect.all(), 1);
        }

        @Override
        protected float getTimeDelta() {
            return world.delta / 2;
        }

        @Override
        protected void process(int entity) {}
    }

    /** Creates an entity that a replay would create again. */
    public static final class CarelessSpawner extends BaseSystem {
        @Override
        protected void processSystem() {
            world.edit(world.create()).create(PredictedPose.class);
        }
    }

    @Test
    void aFieldThatCannotTravelIsNamedWithItsRemedy() {
        assertThatThrownBy(() -> NetGame.named("a").replicate(Velocity.class).build())
                .hasMessageContainingAll("Velocity.trail[] is a Runnable", "one plain class");
        assertThatThrownBy(() -> NetGame.named("a").replicate(Atlas.class).build())
                .hasMessageContainingAll("Atlas.tiles", "4 MiB");
        assertThatThrownBy(() -> NetGame.named("a").replicate(Frozen.class).build())
                .hasMessageContainingAll("Frozen.value is final");
    }

    @Test
    void everyInputFieldMustSayWhatItIs() {
        assertThatThrownBy(() -> NetGame.named("a").input(Stick.class).build())
                .hasMessageContainingAll("Stick.x", "@Held");
        assertThatThrownBy(() -> NetGame.named("a").input(Trigger.class).build())
                .hasMessageContainingAll("Trigger.pull", "boolean");
    }

    @Test
    void aComponentIsDeclaredOnce() {
        assertThatThrownBy(() -> Games.walking().replicate(Games.Body.class).build())
                .hasMessageContaining("Body is declared twice");
        assertThatThrownBy(() -> Games.walking().replicate(VisualPose.class).build())
                .hasMessageContaining("VisualPose");
    }

    @Test
    void anIntervalSystemWithATimeOfItsOwnIsRefusedWhenTheWorldIsBuilt() {
        NetGame game = Games.walking().simulate(Regeneration::new).build();

        assertThatThrownBy(() -> FakeWorld.of(game)).hasMessageContainingAll("Regeneration", "IteratingSystem");
    }

    @Test
    void anotherInvocationStrategyIsRefused() {
        WorldConfigurationBuilder builder =
                new WorldConfigurationBuilder().register(new com.artemis.InvocationStrategy());

        assertThatThrownBy(() -> new Assembly(builder, GameDefinition.of(Games.WALKING), true, ValueProblems.failing()))
                .hasMessageContainingAll("InvocationStrategy", "Remove it");
    }

    @Test
    void aSystemWithoutItsPluginSaysSo() {
        assertThatThrownBy(() -> new World(new WorldConfigurationBuilder()
                        .with(new SmoothingSystem())
                        .build()))
                .hasMessageContainingAll("SmoothingSystem", "ClientPlugin");
    }

    @Test
    void aReplicatedEntityMadeInSetupIsRefused() {
        NetGame game = Games.walking()
                .onSetup(world -> world.edit(world.create()).create(PredictedPose.class))
                .build();

        assertThatThrownBy(() -> FakeWorld.of(game)).hasMessageContainingAll("onSetup", "onStart");
    }

    @Test
    void aFailingSystemIsNamedWithItsTick() {
        FakeWorld world =
                FakeWorld.of(Games.walking().simulate(CarelessSpawner::new).build());

        assertThatThrownBy(() -> world.ticks(1))
                .isInstanceOf(GameRuleException.class)
                .hasMessageContainingAll("CarelessSpawner", "tick 1", "Simulation.spawn");
    }

    @Test
    void theDefaultSnapshotRateNeverExceedsTheTickRate() {
        assertThat(MatchSettings.defaults().withTickRate(10).snapshotRate()).isEqualTo(10);
        assertThatThrownBy(() -> MatchSettings.defaults().withSnapshotRate(61))
                .hasMessageContaining("exceeds the tick rate");
        assertThatThrownBy(() -> MatchSettings.defaults().withTickRate(241)).hasMessageContaining("10 to 240");
    }
}
