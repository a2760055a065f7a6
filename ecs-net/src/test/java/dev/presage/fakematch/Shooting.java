package dev.presage.fakematch;

import com.artemis.Aspect;
import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.World;
import com.artemis.annotations.All;
import com.artemis.systems.IteratingSystem;
import dev.presage.game.NetGame;
import dev.presage.game.NetGameBuilder;
import dev.presage.game.Simulation;
import dev.presage.pose.PredictedPose;
import dev.presage.pose.VisualPose;
import dev.presage.prediction.EffectListener;
import dev.presage.prediction.PredictedWorld;
import dev.presage.schema.Replicated;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A game whose taps fire shots, with knobs that tests turn on the server. */
final class Shooting {
    /** What a tap does. */
    public static final class Gun extends Component {
        @Replicated
        public int pellets = 1;

        @Replicated
        public int lifeTicks = 60;

        @Replicated
        public boolean jammed;
    }

    /** A projectile. */
    public static final class Shot extends Component {
        @Replicated
        public float speed;

        @Replicated
        public int ticksLeft;
    }

    /** The effect of firing. */
    enum Sound {
        BANG,
        CLICK
    }

    /** Fires. */
    @All({Walking.Controls.class, Gun.class})
    public static final class FireSystem extends IteratingSystem {
        private ComponentMapper<Walking.Controls> controls;
        private ComponentMapper<Gun> guns;
        private ComponentMapper<Shot> shots;
        private Simulation simulation;

        @Override
        protected void process(int entity) {
            Gun gun = guns.get(entity);
            if (!controls.get(entity).tap) {
                return;
            }
            simulation.effect(entity, gun.jammed ? Sound.CLICK : Sound.BANG);
            for (int i = 0; i < gun.pellets && !gun.jammed; i++) {
                Shot shot = shots.create(simulation.spawn(entity));
                shot.speed = simulation.random(entity).nextFloat(400, 600);
                shot.ticksLeft = gun.lifeTicks;
            }
        }
    }

    /** Moves shots, and ends them. */
    @All({Shot.class, PredictedPose.class})
    public static final class FlightSystem extends IteratingSystem {
        private ComponentMapper<Shot> shots;
        private ComponentMapper<PredictedPose> poses;

        @Override
        protected void process(int entity) {
            poses.get(entity).x += shots.get(entity).speed * world.delta;
            if (shots.get(entity).ticksLeft-- == 0) {
                world.delete(entity);
            }
        }
    }

    /** Watches a client as its renderer and its sound system would. */
    @All({Shot.class, VisualPose.class})
    static final class Watcher extends IteratingSystem {
        final List<String> heard = new ArrayList<>();
        final Map<Integer, Float> lastX = new HashMap<>();
        int appeared;
        int mostAtOnce;
        float longestStep;
        float longestStepBack;
        private ComponentMapper<VisualPose> visuals;
        private PredictedWorld predicted;

        @Override
        protected void initialize() {
            predicted.onRefusedSpawn(refused -> heard.add("refused"));
            predicted.onEffect(Sound.class, new EffectListener<>() {
                @Override
                public void play(int entity, Sound sound) {
                    heard.add(sound.name());
                }

                @Override
                public void cancel(int entity, Sound sound) {
                    heard.add("cancel " + sound);
                }
            });
        }

        @Override
        protected void inserted(int entity) {
            appeared++;
            lastX.remove(entity);
        }

        @Override
        protected void process(int entity) {
            mostAtOnce = Math.max(mostAtOnce, getEntityIds().size());
            Float before = lastX.put(entity, visuals.get(entity).x);
            float step = before == null ? 0 : visuals.get(entity).x - before;
            longestStep = Math.max(longestStep, step);
            longestStepBack = Math.max(longestStepBack, -step);
        }
    }

    static final NetGame GAME = rules().build();

    private Shooting() {}

    static NetGameBuilder rules() {
        return Walking.rules()
                .replicate(Gun.class)
                .replicate(Shot.class)
                .simulate(FireSystem::new)
                .simulate(FlightSystem::new)
                .onJoin((world, player) -> world.edit(player.entity()).create(Gun.class));
    }

    static Gun gunOf(FakeMatch match, FakeClient client) {
        return match.server().getMapper(Gun.class).get(client.player().entity());
    }

    static int entityCount(World world) {
        return world.getAspectSubscriptionManager()
                .get(Aspect.all())
                .getEntities()
                .size();
    }
}
