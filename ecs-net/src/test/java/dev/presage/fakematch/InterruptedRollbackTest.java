package dev.presage.fakematch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.artemis.Aspect;
import com.artemis.BaseEntitySystem;
import com.artemis.BaseSystem;
import com.artemis.EntitySubscription;
import com.artemis.World;
import com.artemis.annotations.All;
import com.artemis.utils.IntBag;
import dev.presage.fakematch.Bombs.Bomb;
import dev.presage.fakematch.Walking.Controls;
import dev.presage.fakeworld.FakeState;
import dev.presage.fakeworld.FakeWorld;
import dev.presage.game.Simulation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Game code that throws, or stops listening, in the middle of a rollback. */
class InterruptedRollbackTest {
    private static final Duration SECOND = Duration.ofSeconds(1);

    static final class FaultySystem extends BaseSystem {
        boolean armed;
        private Simulation simulation;

        @Override
        protected void processSystem() {
            if (armed && simulation.isReplaying()) {
                armed = false;
                throw new IllegalStateException("a bug");
            }
        }
    }

    @All(Bomb.class)
    static final class SpriteSystem extends BaseEntitySystem {
        boolean armed;
        int made;

        @Override
        protected void inserted(int entity) {
            made++;
            if (armed) {
                throw new IllegalStateException("no such texture");
            }
        }

        @Override
        protected void processSystem() {}
    }

    @Test
    void aClientPlaysOnAfterASystemThrowsInAReplay() {
        FakeMatch.of(Bombs.rules().simulate(FaultySystem::new).build()).play(match -> {
            SpriteSystem sprites = new SpriteSystem();
            FakeClient ada = match.join("ada", sprites);
            ada.world().getSystem(FaultySystem.class).armed = true;

            assertThatThrownBy(() -> match.run(SECOND)).hasRootCauseMessage("a bug");

            assertThat(ada.world().getSystem(Simulation.class).isReplaying()).isFalse();
            ada.input(Controls.class).moveX = 1;
            match.run(SECOND.multipliedBy(3));
            ada.input(Controls.class).moveX = 0;
            ada.input(Controls.class).tap = true;
            match.run(SECOND);
            assertThat(ada.predicted().x).isEqualTo(ada.serverPose().x).isGreaterThan(850);
            assertThat(sprites.made).isEqualTo(1);
        });
    }

    @Test
    void aListenerThatThrowsKeepsNoOtherFromHearing() {
        FakeMatch.of(Bombs.rules().build()).play(match -> {
            SpriteSystem sprites = new SpriteSystem();
            FakeClient ada = match.join("ada", sprites);
            List<Integer> heard = listenOnce(bombsOf(ada.world()));
            sprites.armed = true;
            match.server().edit(ada.player().entity()).create(Bomb.class);

            assertThatThrownBy(() -> match.run(SECOND)).hasStackTraceContaining("no such texture");

            assertThat(heard).containsExactly(ada.entity());
            assertThat(sprites.made).isEqualTo(1);
        });
    }

    @Test
    void aListenerCanRemoveItself() {
        FakeWorld world = FakeWorld.of(Walking.rules().replicate(Bomb.class).build());
        List<Integer> heard = listenOnce(bombsOf(world.world()));
        world.ticks(10);

        world.receive(FakeState.acknowledging(2).with(Bomb.class, bomb -> {}));
        world.ticks(1).receive(FakeState.acknowledging(4).without(Bomb.class));
        world.ticks(1).receive(FakeState.acknowledging(6).with(Bomb.class, bomb -> {}));
        world.ticks(1);

        assertThat(heard).hasSize(1);
    }

    private static EntitySubscription bombsOf(World world) {
        return world.getAspectSubscriptionManager().get(Aspect.all(List.of(Bomb.class)));
    }

    private static List<Integer> listenOnce(EntitySubscription subscription) {
        List<Integer> heard = new ArrayList<>();
        subscription.addSubscriptionListener(new EntitySubscription.SubscriptionListener() {
            @Override
            public void inserted(IntBag entities) {
                heard.add(entities.get(0));
                subscription.removeSubscriptionListener(this);
            }

            @Override
            public void removed(IntBag entities) {}
        });
        return heard;
    }
}
