package dev.presage.diagnostics;

import static dev.presage.diagnostics.Planted.brief;
import static dev.presage.diagnostics.Planted.failureOf;
import static dev.presage.diagnostics.Planted.failureOfAJump;
import static dev.presage.diagnostics.Planted.warningsOf;
import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.BaseSystem;
import com.artemis.Component;
import com.artemis.annotations.All;
import com.artemis.systems.IteratingSystem;
import com.artemis.utils.IntBag;
import dev.presage.diagnostics.Planted.Body;
import dev.presage.diagnostics.Planted.Bullet;
import dev.presage.diagnostics.Planted.Controls;
import dev.presage.diagnostics.Planted.Rule;
import dev.presage.game.NetGameBuilder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;

class RepeatedEventTest {
    static final class SoundSystem extends BaseSystem {
        private final Deque<String> queued = new ArrayDeque<>();

        void play(String sound) {
            queued.add(sound);
        }

        boolean isMuted() {
            return !isEnabled();
        }

        @Override
        protected void processSystem() {
            queued.clear();
        }
    }

    static final class NoisySystem extends Rule {
        @Override
        void apply(int entity, Controls input, Body body) {
            SoundSystem sounds = world.getSystem(SoundSystem.class);
            if (input.jump && sounds != null && !sounds.isMuted()) {
                sounds.play("jump");
            }
        }
    }

    @Test
    void aCallIntoAFrameSystemIsNamed() {
        assertThat(failureOf(brief(Planted.around(NoisySystem::new)).frameSystem(SoundSystem::new)))
                .contains("NoisySystem tells code outside", "SoundSystem.queued", "Simulation.effect", "| 1 jump");
    }

    @Test
    void aCallIntoASystemThatOnlyTheRealClientHasDrawsAWarning() {
        assertThat(warningsOf(brief(Planted.around(NoisySystem::new))))
                .first()
                .asString()
                .contains("NoisySystem calls SoundSystem", "Simulation.effect");
    }

    static final class Achievements {
        private static int jumps;

        private Achievements() {}

        static void onJump() {
            jumps++;
        }
    }

    static final class ProudSystem extends Rule {
        @Override
        void apply(int entity, Controls input, Body body) {
            if (input.jump) {
                Achievements.onJump();
            }
        }
    }

    @Test
    void aCallToAStaticCounterIsNamed() {
        assertThat(failureOfAJump(brief(Planted.around(ProudSystem::new))))
                .contains("ProudSystem", "Achievements.jumps");
    }

    static final class HeraldSystem extends Rule {
        final List<IntConsumer> listeners = new ArrayList<>();

        @Override
        void apply(int entity, Controls input, Body body) {
            if (input.jump) {
                listeners.forEach(listener -> listener.accept(entity));
            }
        }
    }

    @Test
    void aListenerThatHearsEveryReplayIsNamed() {
        int[] heard = {0};
        NetGameBuilder game = Planted.around(HeraldSystem::new)
                .onSetup(world -> world.getSystem(HeraldSystem.class).listeners.add(entity -> heard[0]++));

        assertThat(failureOfAJump(brief(game))).contains("HeraldSystem tells code outside", "Simulation.effect");
    }

    @Test
    void listenersThatOnlyTheRealClientAddsDrawAWarning() {
        assertThat(warningsOf(brief(Planted.around(HeraldSystem::new))))
                .first()
                .asString()
                .contains("HeraldSystem posts to HeraldSystem.listeners", "Simulation.effect");
    }

    static final class CallingSystem extends Rule {
        private final Runnable onJump;

        CallingSystem(Runnable onJump) {
            this.onJump = onJump;
        }

        @Override
        void apply(int entity, Controls input, Body body) {
            if (input.jump) {
                onJump.run();
            }
        }
    }

    @Test
    void aSingleCallbackIsNamed() {
        assertThat(failureOfAJump(brief(Planted.around(() -> new CallingSystem(() -> Achievements.jumps++)))))
                .contains("CallingSystem tells code outside", "Achievements.jumps");
    }

    static final class TallySystem extends Rule {
        @Override
        void apply(int entity, Controls input, Body body) {
            Achievements.jumps += input.jump ? 1 : 0;
        }
    }

    @Test
    void aSharedNumberDrawsAWarning() {
        assertThat(warningsOf(brief(Planted.around(TallySystem::new))))
                .first()
                .asString()
                .contains("TallySystem adds to a number", "Achievements.jumps");
    }

    static final class EventBus {
        private final Map<Class<?>, List<Consumer<Object>>> handlers = new HashMap<>();

        void on(Class<?> type, Consumer<Object> handler) {
            handlers.computeIfAbsent(type, key -> new ArrayList<>()).add(handler);
        }

        void post(Object event) {
            handlers.getOrDefault(event.getClass(), List.of()).forEach(handler -> handler.accept(event));
        }
    }

    static final class PostingSystem extends Rule {
        final EventBus bus = new EventBus();

        @Override
        void apply(int entity, Controls input, Body body) {
            if (input.jump) {
                bus.post(body);
            }
        }
    }

    @Test
    void aBusThatNothingInTheSimulationListensToIsNamed() {
        assertThat(failureOfAJump(brief(Planted.around(PostingSystem::new))))
                .contains("PostingSystem posts to EventBus", "Simulation.effect");
    }

    @Test
    void aBusBetweenRulesPassesWithAWarning() {
        NetGameBuilder game = Planted.around(PostingSystem::new)
                .onSetup(world ->
                        world.getSystem(PostingSystem.class).bus.on(Body.class, body -> ((Body) body).jumps++));

        assertThat(warningsOf(brief(game))).singleElement().asString().contains("PostingSystem posts to EventBus");
    }

    static final class CarefulSystem extends Rule {
        private final EventBus bus = new EventBus();

        @Override
        void apply(int entity, Controls input, Body body) {
            body.jumps += input.jump ? 1 : 0;
            if (input.jump && !simulation.isReplaying()) {
                bus.post(body);
                Achievements.onJump();
                world.create();
            }
        }
    }

    @Test
    void whatReplaysLeaveOutRaisesNoAlarm() {
        assertThat(warningsOf(brief(Planted.around(CarefulSystem::new)))).isEmpty();
    }

    /** A particle, which is not replicated. */
    public static final class Spark extends Component {}

    static final class SparkSystem extends Rule {
        @Override
        void apply(int entity, Controls input, Body body) {
            if (input.jump) {
                world.edit(world.create()).create(Spark.class);
            }
        }
    }

    @Test
    void aLocalEntityIsNamed() {
        assertThat(failureOfAJump(brief(Planted.around(SparkSystem::new))))
                .contains("SparkSystem makes a local entity", "with Spark", "Simulation.effect");
    }

    @All(Bullet.class)
    static final class ShadowSystem extends IteratingSystem {
        private final Map<Integer, Integer> shadows = new HashMap<>();
        private final IntBag index = new IntBag();

        @Override
        protected void inserted(int entity) {
            shadows.put(entity, world.create());
            index.add(entity);
        }

        @Override
        protected void removed(int entity) {
            world.delete(shadows.remove(entity));
            index.removeValue(entity);
        }

        @Override
        protected void process(int entity) {}
    }

    /** Everything that ordinary code keeps to save work. */
    static final class Tables {
        private final Map<Integer, Float> roots = new HashMap<>();
        private final Deque<float[]> pool = new ArrayDeque<>();
        private int lookups;
        private int stamp;
        private int rebuilds;

        float rootOf(int number) {
            lookups++;
            return roots.computeIfAbsent(number, key -> (float) Math.sqrt(key));
        }

        void findNear(List<Integer> found) {
            stamp++;
            found.add(1);
        }

        void rebuild() {
            rebuilds++;
        }

        float[] obtain() {
            return pool.isEmpty() ? new float[1] : pool.pop();
        }

        void free(float[] vector) {
            pool.push(vector);
        }
    }

    static final class ThriftySystem extends Rule {
        private static final Tables TABLES = new Tables();
        private final List<Integer> near = new ArrayList<>();
        private int calls;

        @Override
        void apply(int entity, Controls input, Body body) {
            TABLES.rebuild();
            near.clear();
            if (input.jump) {
                calls++;
                TABLES.findNear(near);
                float[] push = TABLES.obtain();
                push[0] = TABLES.rootOf(++body.jumps) * near.size();
                body.speedY += push[0];
                TABLES.free(push);
            }
        }
    }

    @Test
    void cachesPoolsAndScratchRaiseNoAlarm() {
        assertThat(warningsOf(brief(Planted.around(ThriftySystem::new)))).isEmpty();
    }

    @Test
    void whatRemovedTakesBackRaisesNoAlarm() {
        assertThat(brief(Planted.around(ShadowSystem::new)).run().serverComparisons())
                .isPositive();
    }
}
