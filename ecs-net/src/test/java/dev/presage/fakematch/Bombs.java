package dev.presage.fakematch;

import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.systems.IteratingSystem;
import dev.presage.fakematch.Walking.Controls;
import dev.presage.game.NetGameBuilder;
import dev.presage.game.Simulation;
import dev.presage.prediction.EffectListener;
import dev.presage.prediction.PredictedWorld;
import dev.presage.schema.Replicated;
import java.util.ArrayList;
import java.util.List;

/** Walkers who drop a bomb on a tap. It goes off in {@code removed}, however it ends, and leaves a crater. */
final class Bombs {
    /** Ticking. */
    public static final class Bomb extends Component {
        @Replicated
        public int fuseTicks = 40;
    }

    /** What is left. */
    public static final class Crater extends Component {
        @Replicated
        public int size;
    }

    @All(Controls.class)
    static final class DropSystem extends IteratingSystem {
        private ComponentMapper<Controls> controls;
        private ComponentMapper<Bomb> bombs;
        private Simulation simulation;

        @Override
        protected void process(int entity) {
            if (controls.get(entity).tap) {
                bombs.create(simulation.spawn(entity));
            }
        }
    }

    @All(Bomb.class)
    static final class FuseSystem extends IteratingSystem {
        private ComponentMapper<Bomb> bombs;
        private ComponentMapper<Crater> craters;
        private Simulation simulation;

        @Override
        protected void process(int entity) {
            if (--bombs.get(entity).fuseTicks == 0) {
                world.delete(entity);
            }
        }

        @Override
        protected void removed(int entity) {
            simulation.effect(entity, "boom");
            craters.create(simulation.spawn(entity)).size =
                    simulation.random(entity).nextInt(1, 1000);
        }
    }

    private Bombs() {}

    static NetGameBuilder rules() {
        return Walking.rules()
                .replicate(Bomb.class)
                .replicate(Crater.class)
                .simulate(DropSystem::new)
                .simulate(FuseSystem::new);
    }

    static List<String> heardBy(FakeClient client) {
        List<String> heard = new ArrayList<>();
        PredictedWorld predicted = client.world().getSystem(PredictedWorld.class);
        predicted.onRefusedSpawn(spawn -> heard.add("refused"));
        predicted.onEffect(String.class, new EffectListener<>() {
            @Override
            public void play(int entity, String effect) {
                heard.add(effect);
            }

            @Override
            public void cancel(int entity, String effect) {
                heard.add("cancel " + effect);
            }
        });
        return heard;
    }
}
