package dev.presage.physics;

import com.artemis.Aspect;
import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.World;
import com.artemis.systems.IteratingSystem;
import dev.presage.game.AlwaysPredicted;
import dev.presage.game.InputSystem;
import dev.presage.game.NetGame;
import dev.presage.game.NetGameBuilder;
import dev.presage.game.Simulation;
import dev.presage.pose.PredictedPose;
import dev.presage.schema.Held;
import dev.presage.schema.Pressed;
import dev.presage.schema.Replicated;
import java.util.List;
import java.util.SplittableRandom;

/** A game in pixels, with gravity: players roll about a walled yard and throw stones, which break after two knocks. */
public final class Yard {
    private Yard() {}

    /** The input. */
    public static final class Controls extends Component {
        @Held(min = -1, max = 1)
        public float moveX;

        @Pressed
        public boolean toss;
    }

    /** A predicted spawn. */
    public static final class Stone extends Component {
        @Replicated
        public int knocks;
    }

    enum Sound {
        THUD
    }

    static NetGameBuilder rules() {
        NetGameBuilder rules = NetGame.named("yard").input(Controls.class).replicate(Stone.class);
        rules.simulate(PlayerSystem::new);
        Physics.ofUnitsPerMetre(50).withGravity(0, -500).addTo(rules);
        rules.onSetup(world -> world.getSystem(PhysicsSystem.class)
                .setLevel(List.of(
                        new Obstacle(new Collider().box(4000, 100), 0, -50, 0),
                        new Obstacle(new Collider().box(100, 4000), -550, 0, 0),
                        new Obstacle(new Collider().box(100, 4000), 550, 0, 0))));
        return rules.bot(Bot::new).onJoin((world, player) -> {
            int entity = player.spawn();
            world.getMapper(PredictedPose.class).get(entity).set(-300, 20);
            world.edit(entity).create(Collider.class).circle(20);
            world.edit(entity).create(RigidBody.class).mass = 4;
            world.edit(entity).create(Contacts.class);
        });
    }

    static int addCrate(World world, float x, float y) {
        int crate = world.create();
        world.edit(crate).create(PredictedPose.class).set(x, y);
        world.edit(crate).create(Collider.class).box(40, 40).friction = 0.5f;
        world.edit(crate).create(RigidBody.class).mass = 2;
        world.edit(crate).create(AlwaysPredicted.class);
        return crate;
    }

    static final class PlayerSystem extends IteratingSystem {
        private Simulation simulation;
        private PhysicsSystem physics;
        private ComponentMapper<Controls> controls;
        private ComponentMapper<RigidBody> bodies;
        private ComponentMapper<Stone> stones;

        PlayerSystem() {
            super(Aspect.all(Controls.class, RigidBody.class));
        }

        @Override
        protected void initialize() {
            physics.onContact((entity, contact) -> {
                if (contact.speed() > 100) {
                    simulation.effect(entity, Sound.THUD);
                }
                if (stones.has(entity) && ++stones.get(entity).knocks == 2) {
                    world.delete(entity);
                }
            });
        }

        @Override
        protected void process(int entity) {
            bodies.get(entity).applyImpulse(controls.get(entity).moveX * 4000 * world.delta, 0);
            for (int i = 0; controls.get(entity).toss && i < 2; i++) {
                int stone = simulation.spawn(entity);
                world.getMapper(PredictedPose.class).get(stone).y += 40 + 15 * i;
                Collider shape = world.edit(stone).create(Collider.class);
                (i == 0 ? shape.capsule(24, 12) : shape.polygon(-9, -6, 9, -6, 0, 9)).restitution = 0.5f;
                world.edit(stone).create(Contacts.class);
                bodies.create(stone).applyImpulse(simulation.random(entity).nextFloat(-400, 400), 100);
                stones.create(stone);
            }
        }
    }

    static final class Bot extends InputSystem<Controls> {
        private final SplittableRandom random;

        Bot(long seed) {
            super(Controls.class);
            random = new SplittableRandom(seed);
        }

        @Override
        protected void sample(Controls controls) {
            if (random.nextFloat() < 2 * world.delta) {
                controls.moveX = random.nextInt(3) > 0 ? 1 : -1;
                controls.toss = true;
            }
        }
    }
}
