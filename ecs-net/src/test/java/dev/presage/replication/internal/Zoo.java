package dev.presage.replication.internal;

import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.annotations.EntityId;
import dev.presage.authority.internal.ServerPlayer;
import dev.presage.game.AlwaysPredicted;
import dev.presage.game.NetGame;
import dev.presage.game.NetGameBuilder;
import dev.presage.pose.PredictedPose;
import dev.presage.schema.Blend;
import dev.presage.schema.Replicated;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Components with every kind of field, and a seeded way to disturb them. */
final class Zoo {
    enum Mood {
        CALM,
        ANGRY,
        ASLEEP
    }

    /** Numbers that move smoothly. */
    public static final class Motion extends Component {
        @Replicated(precision = 0.01f)
        public float x;

        @Replicated(precision = 0.01f)
        public float y;

        @Replicated
        public float exact;

        @Replicated(precision = 0.001f)
        public double fuel;

        @Replicated
        public double wide;

        @Replicated(precision = 0.01f, blend = Blend.ANGLE)
        public float aim;
    }

    /** Values that jump. */
    public static final class Traits extends Component {
        @Replicated
        public boolean awake;

        @Replicated
        public byte small;

        @Replicated
        public short medium;

        @Replicated
        public char letter;

        @Replicated
        public int count;

        @Replicated
        public long large;

        @Replicated
        public Mood mood;

        @Replicated(maxLength = 9)
        public String name;

        @Replicated
        public final short[] cells = new short[11];

        @Replicated
        @EntityId
        public int target = -1;
    }

    /** Partly private. */
    public static final class Purse extends Component {
        @Replicated
        public int shown;

        @Replicated(ownerOnly = true)
        public long secret;

        @Replicated(ownerOnly = true, precision = 0.5f, min = 1, max = 9)
        public float luck = 1;
    }

    /** Has no fields. */
    public static final class Marker extends Component {}

    private static final List<Class<? extends Component>> TYPES =
            List.of(Motion.class, Traits.class, Purse.class, Marker.class, PredictedPose.class, AlwaysPredicted.class);

    private final Rig rig;
    private final SplittableRandom random;
    private final int population;
    private final List<Integer> entities = new ArrayList<>();

    Zoo(Rig rig, long seed, int population) {
        this.rig = rig;
        this.population = population;
        random = new SplittableRandom(seed);
    }

    static NetGameBuilder game() {
        return NetGame.named("zoo")
                .replicate(Motion.class)
                .replicate(Traits.class)
                .replicate(Purse.class)
                .replicate(Marker.class);
    }

    void stir() {
        while (entities.size() < population) {
            entities.add(rig.spawn(random.nextInt(1000), random.nextInt(1000)));
            toggle(entities.get(entities.size() - 1));
        }
        for (int entity : entities) {
            // Each entity moves for a while, then rests for a while.
            if ((Math.floorDiv(rig.tick, 50) + entity) % 3 != 0) {
                move(entity);
            }
        }
        int entity = any();
        switch (random.nextInt(16)) {
            case 0 -> rig.world.delete(entities.remove(random.nextInt(entities.size())));
            case 1, 2, 3 -> toggle(entity);
            case 4 -> handOver(entity);
            default -> jolt(entity);
        }
    }

    private int any() {
        return entities.get(random.nextInt(entities.size()));
    }

    private void toggle(int entity) {
        ComponentMapper<?> mapper = rig.world.getMapper(TYPES.get(random.nextInt(TYPES.size())));
        mapper.set(entity, !mapper.has(entity));
    }

    private void handOver(int entity) {
        ServerPlayer player = rig.watchers.get(random.nextInt(rig.watchers.size())).player;
        switch (random.nextInt(4)) {
            case 0 -> player.own(entity);
            case 1 -> player.predict(entity);
            default -> player.release(entity);
        }
    }

    private void move(int entity) {
        float wave = (float) Math.sin(rig.tick % 100_000 / 20.0 + entity);
        PredictedPose pose = rig.pose(entity);
        if (pose != null) {
            pose.set(pose.x + 3 * wave, pose.y + entity % 5 - 2, pose.z - wave).setRotation(0, 1, 0, wave);
            pose.angle += entity % 2 * 0.2f;
        }
        Motion motion = rig.world.getMapper(Motion.class).get(entity);
        if (motion != null) {
            motion.x = 300 * wave;
            motion.y += random.nextInt(3) - 1;
            motion.exact = wave;
            motion.fuel -= 1e6;
            motion.wide += wave;
            motion.aim -= 0.3f;
        }
    }

    private void jolt(int entity) {
        if (rig.pose(entity) != null && random.nextInt(4) == 0) {
            rig.pose(entity).teleport(random.nextInt(-30_000_000, 30_000_000), random.nextInt(1000));
        }
        Traits traits = rig.world.getMapper(Traits.class).get(entity);
        if (traits != null) {
            switch (random.nextInt(10)) {
                case 0 -> traits.awake = !traits.awake;
                case 1 -> traits.small = (byte) random.nextInt();
                case 2 -> traits.medium = (short) random.nextInt();
                case 3 -> traits.letter = (char) random.nextInt();
                case 4 -> traits.count = random.nextBoolean() ? Integer.MIN_VALUE : random.nextInt();
                case 5 -> traits.large = random.nextLong();
                case 6 -> traits.mood = random.nextBoolean() ? null : Mood.values()[random.nextInt(3)];
                case 7 -> traits.name = random.nextBoolean() ? null : "é\uffff" + random.nextInt(10_000_000);
                case 8 -> traits.cells[random.nextInt(traits.cells.length)] = (short) random.nextInt();
                default -> traits.target = any();
            }
        }
        Purse purse = rig.world.getMapper(Purse.class).get(entity);
        if (purse != null) {
            purse.shown += random.nextInt(2);
            purse.secret = random.nextLong();
        }
    }
}
