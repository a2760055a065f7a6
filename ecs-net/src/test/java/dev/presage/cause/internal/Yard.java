package dev.presage.cause.internal;

import com.artemis.Aspect;
import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.EntitySubscription;
import com.artemis.annotations.All;
import com.artemis.systems.IteratingSystem;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.fakematch.FakeMatchBuilder;
import dev.presage.fakematch.Walking;
import dev.presage.fakematch.Walking.Controls;
import dev.presage.game.AlwaysPredicted;
import dev.presage.game.NetGameBuilder;
import dev.presage.game.Simulation;
import dev.presage.pose.PredictedPose;
import dev.presage.prediction.Cause;
import dev.presage.schema.Replicated;
import java.util.Set;
import java.util.stream.Collectors;

/** The walking game, with something for each cause of a correction. */
final class Yard {
    /** Asks the server for a push. */
    public record Nudge(int units) {}

    /** Counts every player's taps. */
    public static final class Bell extends Component {
        @Replicated
        public int rings;
    }

    /** Flies for a while. */
    public static final class Spark extends Component {
        @Replicated
        public int age;
    }

    /** Does something to each player's entity. */
    abstract static class Rule extends IteratingSystem {
        protected Simulation simulation;
        protected ComponentMapper<PredictedPose> poses;
        protected ComponentMapper<Controls> controls;

        Rule() {
            super(Aspect.all(Controls.class, PredictedPose.class));
        }
    }

    static final class ShoveSystem extends Rule {
        private final int period;

        ShoveSystem(int period) {
            this.period = period;
        }

        @Override
        protected void process(int entity) {
            poses.get(entity).y += simulation.tick() % period == 0 ? 3 : 0;
        }
    }

    static final class RespawnSystem extends Rule {
        @Override
        protected void process(int entity) {
            if (simulation.tick() % 60 == 0) {
                poses.get(entity).teleport(0, 0);
            }
        }
    }

    /** The bug: it turns by another amount on the server. */
    static final class SpinSystem extends Rule {
        @Override
        protected void process(int entity) {
            poses.get(entity).angle += simulation.isServer() ? 0.001f : 0.002f;
        }
    }

    static final class LaunchSystem extends Rule {
        @Override
        protected void process(int entity) {
            if (controls.get(entity).tap) {
                world.edit(simulation.spawn(entity)).create(Spark.class).age =
                        simulation.random(entity).nextInt(10);
            }
        }
    }

    @All(Spark.class)
    static final class SparkSystem extends IteratingSystem {
        private ComponentMapper<Spark> sparks;

        @Override
        protected void process(int entity) {
            if (++sparks.get(entity).age > 40) {
                world.delete(entity);
            }
        }
    }

    @All(Spark.class)
    static final class RainSystem extends IteratingSystem {
        private Simulation simulation;

        @Override
        protected void process(int entity) {
            if (simulation.tick() % 25 == 0) {
                world.delete(entity);
            }
        }
    }

    static final class BellSystem extends Rule {
        @All(Bell.class)
        private EntitySubscription all;

        private ComponentMapper<Bell> bells;

        @Override
        protected void process(int entity) {
            for (int i = 0; i < all.getEntities().size(); i++) {
                bells.get(all.getEntities().get(i)).rings += controls.get(entity).tap ? 1 : 0;
            }
        }
    }

    private Yard() {}

    static NetGameBuilder rules() {
        return Walking.rules()
                .replicate(Spark.class)
                .replicate(Bell.class)
                .simulate(LaunchSystem::new)
                .simulate(SparkSystem::new)
                .simulate(BellSystem::new)
                .clientEvent(
                        Nudge.class,
                        (world, player, nudge) ->
                                world.getMapper(PredictedPose.class).get(player.entity()).x += nudge.units())
                .onStart(world -> world.createEntity()
                        .edit()
                        .add(new PredictedPose())
                        .add(new AlwaysPredicted())
                        .add(new Bell()));
    }

    /** A match whose clients ask for causes over the link. */
    static FakeMatchBuilder match(NetGameBuilder rules) {
        return FakeMatch.of(rules.build()).clients(plugin -> plugin.diagnostics(true));
    }

    static Set<String> causes(FakeClient client) {
        return client.corrections().stream()
                .flatMap(correction -> correction.causes().stream())
                .map(Cause::toString)
                .collect(Collectors.toSet());
    }
}
