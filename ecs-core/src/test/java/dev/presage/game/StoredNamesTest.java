package dev.presage.game;

import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.annotations.EntityId;
import com.artemis.systems.IteratingSystem;
import dev.presage.fakeworld.FakeWorld;
import dev.presage.fakeworld.Games.Controls;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.GameDefinition;
import dev.presage.game.internal.Ownership;
import dev.presage.schema.Blend;
import dev.presage.schema.Replicated;
import dev.presage.schema.internal.EntityRows;
import dev.presage.schema.internal.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Recordings hold these names and numbers. The values are those of release 0.1.0, and must never change. */
class StoredNamesTest {
    /** An enum, whose constants are stored by name, and as effects by their number. */
    public enum Mood {
        CALM,
        CROSS
    }

    /** An object inside a component. */
    public static final class Point {
        public short x;
    }

    /** One field of each kind, and each rule. */
    public static final class Everything extends Component {
        @Replicated
        public boolean flag;

        @Replicated
        public byte[] bytes = new byte[2];

        @Replicated
        public char letter;

        @Replicated(min = 0, max = 9, blend = Blend.LINEAR)
        public int count;

        @Replicated(ownerOnly = true)
        public long secret;

        @Replicated(precision = 0.01f, blend = Blend.ANGLE)
        public float heading;

        @Replicated(precision = 0.25f)
        public double depth;

        @Replicated
        public Mood mood = Mood.CALM;

        @Replicated
        @EntityId
        public int target = -1;

        @Replicated(maxLength = 5)
        public String label = "";

        @Replicated
        public Point point = new Point();
    }

    private record Spark() {}

    @All(Controls.class)
    private static final class ActingSystem extends IteratingSystem {
        final List<Long> numbers = new ArrayList<>();
        private ComponentMapper<Ownership> ownerships;
        private Simulation simulation;

        @Override
        protected void process(int entity) {
            numbers.add(simulation.random(entity).nextLong());
            numbers.add(simulation.random(entity).nextLong());
            numbers.add((long) ownerships.get(simulation.spawn(entity)).spawnKey);
            numbers.add((long) ownerships.get(simulation.spawn(entity)).spawnKey);
            simulation.effect(entity, Mood.CROSS);
            simulation.effect(entity, new Spark());
            int[] row = new int[Schema.MAX_ROW_WORDS];
            EntityRows rows = world.getSystem(Engine.class).rows();
            rows.capture(entity, row, 0);
            int at = rows.schema().find(GameDefinition.RECENT_ACTIONS, row, 0);
            IntStream.range(at, at + 3).forEach(word -> numbers.add((long) row[word]));
        }
    }

    @Test
    void componentsAreDescribedAsRecordingsHoldThem() {
        Schema schema = GameDefinition.of(NetGame.named("all")
                        .threeDimensional()
                        .replicate(Everything.class)
                        .build())
                .schema();

        assertThat(IntStream.range(0, schema.componentCount())
                        .mapToObj(i -> schema.component(i).describe()))
                .containsExactly(
                        "PredictedPose: angle float precision=0.001533981 blend=ANGLE; qw float precision=0.0004882812; qx float precision=0.0004882812; qy float precision=0.0004882812; qz float precision=0.0004882812; teleports byte; x float precision=0.015625; y float precision=0.015625; z float precision=0.015625",
                        "Ownership: controlled boolean; owner int; spawnKey int",
                        "ActionTrail: count int; keys long",
                        "Everything: bytes[0] byte; bytes[1] byte; count int range=0..9 blend=LINEAR; depth double precision=0.25; flag boolean; heading float precision=0.006135923 blend=ANGLE; label string maxLength=5; letter char; mood enum[CALM, CROSS]; point.x short; secret long ownerOnly; target entity");
    }

    @Test
    void randomNumbersAndActionKeysFollowFromTheTickOrThePress() {
        FakeWorld world = FakeWorld.of(NetGame.named("acts")
                .input(Controls.class)
                .simulate(ActingSystem::new)
                .build());

        world.ticks(1).input(Controls.class).jump = true;
        world.ticks(1);

        assertThat(world.world().getSystem(ActingSystem.class).numbers)
                .containsExactly(
                        9217966152341809176L,
                        -2756987234876109772L,
                        1298826638L,
                        153898596L,
                        4L,
                        -96252427L,
                        -2054271388L,
                        -2570545930271752341L,
                        3864173353667368353L,
                        -561533928L,
                        838873338L,
                        8L,
                        -1069447455L,
                        -1407700742L);
    }
}
