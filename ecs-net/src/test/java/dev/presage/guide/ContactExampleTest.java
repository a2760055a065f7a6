package dev.presage.guide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.annotations.EntityId;
import com.artemis.systems.IteratingSystem;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.fakeworld.FakeState;
import dev.presage.fakeworld.FakeWorld;
import dev.presage.game.ContactRule;
import dev.presage.game.NetGame;
import dev.presage.game.NetGameBuilder;
import dev.presage.game.Predicted;
import dev.presage.pose.PredictedPose;
import dev.presage.schema.Held;
import dev.presage.schema.Pressed;
import dev.presage.schema.Replicated;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** The code in docs/contact.md. */
class ContactExampleTest {
    /** The input. */
    public static final class Controls extends Component {
        @Held
        public float moveX;

        @Held(ownerOnly = true)
        public float aim;

        @Pressed(ownerOnly = true)
        public boolean reload;
    }

    /** Can be touched. */
    public static final class Solid extends Component {}

    /** Flies. */
    public static final class Arrow extends Component {}

    /** Stands on something. */
    public static final class Rider extends Component {
        @Replicated
        @EntityId
        public int platform = -1;
    }

    @All({Controls.class, PredictedPose.class})
    static final class MoveSystem extends IteratingSystem {
        private ComponentMapper<Controls> controls;
        private ComponentMapper<PredictedPose> poses;

        @Override
        protected void process(int entity) {
            poses.get(entity).x += controls.get(entity).moveX;
            poses.get(entity).angle = controls.get(entity).aim;
        }
    }

    private final NetGameBuilder rules = NetGame.named("touch")
            .input(Controls.class)
            .simulate(MoveSystem::new)
            .onJoin((world, player) -> player.spawn());

    @Test
    void anotherPlayerIsDrivenByHandWithoutTheirPrivateFields() {
        rules.predictNearby(400);
        FakeWorld world = FakeWorld.of(rules.build());
        Controls right = new Controls();
        right.moveX = 1;
        right.aim = 2;

        world.receive(
                FakeState.acknowledging(1), FakeState.ofRemote(9, 1).at(100, 0).controlledBy(2));
        world.ticks(10).forward(2, 5, right);

        assertThat(world.get(world.remote(9), PredictedPose.class).x).isEqualTo(106);
        assertThat(world.get(world.remote(9), PredictedPose.class).angle).isZero();
    }

    @Test
    void theRuleLeavesOutWhatItsFilterRejects() {
        rules.predictNearby(ContactRule.within(400)
                .touching(60)
                .limit(40)
                .only((world, player, entity) -> world.getMapper(Solid.class).has(entity)));
        FakeMatch.of(rules.build()).play(match -> {
            FakeClient ada = match.join("ada");
            FakeClient bob = match.join("bob");
            match.server().edit(bob.player().entity()).add(new Solid());
            match.run(Duration.ofSeconds(1));

            assertThat(ada.has(ada.copyOf(bob.player().entity()), Predicted.class))
                    .isTrue();
            assertThat(bob.has(bob.copyOf(ada.player().entity()), Predicted.class))
                    .isFalse();
        });
    }

    @Test
    void ridersAndProjectilesMustBeReplicated() {
        rules.ridesOn(Rider.class, rider -> rider.platform);
        assertThatThrownBy(rules::build).hasMessageContaining("replicate(Rider.class)");

        rules.stopsAt(Arrow.class, Solid.class, solid -> true, 20);
        assertThatThrownBy(rules.replicate(Rider.class).replicate(Solid.class)::build)
                .hasMessageContaining("replicate(Arrow.class)");
    }
}
