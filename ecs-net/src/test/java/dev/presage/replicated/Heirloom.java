package dev.presage.replicated;

import com.artemis.BaseSystem;
import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.systems.IteratingSystem;
import dev.presage.game.EventTiming;
import dev.presage.game.NetGame;
import dev.presage.game.Player;
import dev.presage.game.Simulation;
import dev.presage.pose.PredictedPose;
import dev.presage.schema.Blend;
import dev.presage.schema.Held;
import dev.presage.schema.Replicated;

/**
 * A game as release 0.1.0 accepted it, in which that release ignored much. A stored recording holds its layout and its
 * rules, so neither may change.
 */
public final class Heirloom {
    static final NetGame GAME = NetGame.named("heirloom")
            .input(Controls.class)
            .replicate(Kit.class)
            .replicate(Diary.class)
            .replicate(Chart.class)
            .simulate(MoveSystem::new)
            .serverOnly(SightSystem::new)
            .clientEvent(Scribble.class, (world, sender, scribble) -> {
                world.getMapper(Kit.class).get(sender.entity()).purse.gems += scribble.ink()[1];
                world.getSystem(Simulation.class).broadcast(scribble);
            })
            .serverEvent(Scribble.class, EventTiming.ON_ARRIVAL)
            .onStart(world -> {
                world.edit(world.create()).create(Diary.class).text = "first";
                world.edit(world.create()).create(Chart.class).tiles[149] = 7;
            })
            .onJoin((world, player) -> world.edit(player.spawn()).create(Kit.class))
            .build();

    record Scribble(byte[] ink, String[] words, boolean bold) {}

    /** Has a range and a precision of its own. */
    public static final class Stick {
        @Held(precision = 0.25f, min = -0.5, max = 0.5)
        public float x;
    }

    /** The input. */
    public static final class Controls extends Component {
        @Held(min = -1, max = 1)
        public Stick stick = new Stick();
    }

    /** Has fields of every kind that was overlooked. */
    public static class Purse {
        @Replicated(ownerOnly = true)
        public int gems;

        @Replicated(precision = 10)
        public float weight;

        @Replicated
        private int coins;

        private int lint;
    }

    /** Adds a field. */
    public static final class BigPurse extends Purse {
        public int notes;
    }

    /** What a player carries. */
    public static final class Kit extends Component {
        @Replicated
        public Purse purse = new BigPurse();

        @Replicated(maxLength = 8)
        public int[] slots = new int[3];

        @Replicated
        public int[] none = new int[0];

        @Replicated(precision = 0.01f, blend = Blend.ANGLE, min = 0, max = 2 * Math.PI)
        public float heading = 4;

        @Replicated
        public float sighted;
    }

    /** With the next, more than one entity could hold. */
    public static final class Diary extends Component {
        @Replicated(maxLength = 200)
        public String text = "";
    }

    /** Is on an entity of its own. */
    public static final class Chart extends Component {
        @Replicated
        public byte[] tiles = new byte[150];
    }

    @All({Controls.class, Kit.class, PredictedPose.class})
    static final class MoveSystem extends IteratingSystem {
        private ComponentMapper<Controls> controls;
        private ComponentMapper<Kit> kits;
        private ComponentMapper<PredictedPose> poses;

        @Override
        protected void process(int entity) {
            poses.get(entity).x += controls.get(entity).stick.x;
            Kit kit = kits.get(entity);
            kit.purse.weight += 0.37f;
            kit.purse.coins++;
            kit.purse.lint += 2;
            kit.slots[1] = kit.purse.coins + kit.purse.lint;
        }
    }

    /** Makes the state depend on what lag compensation shows. */
    static final class SightSystem extends BaseSystem {
        private Simulation simulation;
        private ComponentMapper<Kit> kits;

        @Override
        protected void processSystem() {
            for (Player one : simulation.players()) {
                for (Player other : simulation.players()) {
                    Kit seen = one == other ? null : one.seen(other.entity(), Kit.class);
                    if (seen != null) {
                        kits.get(one.entity()).sighted = seen.heading + seen.purse.weight + seen.purse.gems;
                    }
                }
            }
        }
    }

    private Heirloom() {}
}
