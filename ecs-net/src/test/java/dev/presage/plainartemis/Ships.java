package dev.presage.plainartemis;

import com.artemis.Archetype;
import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.EntitySubscription;
import com.artemis.annotations.All;
import com.artemis.systems.IteratingSystem;
import dev.presage.fakematch.Walking;
import dev.presage.game.NetGame;
import dev.presage.game.NetGameBuilder;
import dev.presage.game.Simulation;
import dev.presage.pose.Pose;
import dev.presage.schema.Replicated;
import java.util.HashMap;
import java.util.Map;

/** A game whose systems know only its own components: a position in a library's style, and a heading in degrees. */
public final class Ships {
    static final float SPEED = 300;
    static final float EDGE = 400;

    /** As a maths library has it. */
    public static final class Vector {
        public float x;
        public float y;
    }

    /** Keeps its coordinates in a vector. */
    public static final class Pos extends Component {
        public final Vector xy = new Vector();
    }

    /** In degrees, from 0 to 360. */
    public static final class Heading extends Component {
        private float degrees;

        float degrees() {
            return degrees;
        }

        void turn(float by) {
            degrees = (degrees + by + 360) % 360;
        }
    }

    /** Flies straight up for a while. */
    public static final class Shot extends Component {
        @Replicated
        public int age;
    }

    /** Level data: ships stop short of its x. */
    public static final class Wall extends Component {}

    /** Flies, turns, wraps around at the top edge, and fires. */
    @All({Walking.Controls.class, Pos.class, Heading.class})
    public static final class FlySystem extends IteratingSystem {
        private ComponentMapper<Walking.Controls> controls;
        private ComponentMapper<Pos> positions;
        private ComponentMapper<Heading> headings;
        private Simulation simulation;

        @All({Wall.class, Pos.class})
        private EntitySubscription walls;

        @All({Shot.class, Pos.class})
        private Archetype shot;

        @Override
        protected void process(int entity) {
            Vector at = positions.get(entity).xy;
            at.x += controls.get(entity).moveX * SPEED * world.delta;
            at.y += controls.get(entity).moveY * SPEED * world.delta;
            at.y = at.y > EDGE ? -EDGE : at.y;
            for (int i = 0; i < walls.getEntities().size(); i++) {
                at.x = Math.min(at.x, positions.get(walls.getEntities().get(i)).xy.x);
            }
            headings.get(entity).turn(controls.get(entity).moveX * 1.7f);
            if (controls.get(entity).tap) {
                positions.get(simulation.spawn(entity, shot)).xy.x += 8;
            }
        }
    }

    /** Moves shots, and ends them. */
    @All({Shot.class, Pos.class})
    public static final class ShotSystem extends IteratingSystem {
        private ComponentMapper<Pos> positions;
        private ComponentMapper<Shot> shots;

        @Override
        protected void process(int entity) {
            positions.get(entity).xy.y += 1;
            if (++shots.get(entity).age > 60) {
                world.delete(entity);
            }
        }
    }

    /** Notes what a renderer would draw. */
    @All(Pos.class)
    public static final class Renderer extends IteratingSystem {
        final Map<Integer, Pose> drawn = new HashMap<>();
        final Map<Integer, Pose> firstSeen = new HashMap<>();
        private ComponentMapper<Pos> positions;

        @Override
        protected void inserted(int entity) {
            firstSeen.put(entity, placeOf(entity));
        }

        @Override
        protected void begin() {
            drawn.clear();
        }

        @Override
        protected void process(int entity) {
            drawn.put(entity, placeOf(entity));
        }

        private Pose placeOf(int entity) {
            return new Pose().set(positions.get(entity).xy.x, positions.get(entity).xy.y);
        }
    }

    private Ships() {}

    static NetGameBuilder rules() {
        return NetGame.named("ships")
                .input(Walking.Controls.class)
                .position(Pos.class, "xy.x", "xy.y")
                .angle(Heading.class, "degrees", 0, 360)
                .teleportBeyond(100)
                .replicate(Shot.class)
                .simulate(FlySystem::new)
                .simulate(ShotSystem::new)
                .onSetup(world -> world.createEntity().edit().add(new Wall()).create(Pos.class).xy.x = 500)
                .onJoin((world, player) -> {
                    int ship = player.spawn();
                    world.getMapper(Pos.class).get(ship).xy.x = 10 * player.id();
                    world.edit(ship).create(Heading.class);
                });
    }
}
