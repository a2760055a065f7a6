package dev.presage.replicated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.artemis.Aspect;
import com.artemis.Component;
import com.artemis.World;
import com.artemis.utils.IntBag;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.fakematch.Walking;
import dev.presage.game.EventTiming;
import dev.presage.game.NetGame;
import dev.presage.game.Simulation;
import dev.presage.pose.VisualPose;
import dev.presage.recording.Playback;
import dev.presage.recording.PlaybackPlugin;
import dev.presage.recording.Recording;
import dev.presage.schema.Replicated;
import dev.presage.transport.Link;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** State of any size arrives, and nothing else waits for it. */
public class LargeStateTest {
    private static final int GRID = 64;
    private static final NetGame GAME = Hoards.addTo(Walking.rules()).build();

    /** With the next two, more than a row holds. */
    public static final class North extends Component {
        @Replicated
        public int[] heights = new int[90];
    }

    /** As the first. */
    public static final class South extends Component {
        @Replicated(ownerOnly = true)
        public int[] heights = new int[100];
    }

    /** An array of arrays. */
    public static final class Grid extends Component {
        @Replicated
        public int[][] cells = new int[GRID][GRID];

        @Replicated
        public int checksum;
    }

    /** Shorter than the rest. */
    public static final class West extends Component {
        @Replicated(maxLength = 100)
        public String name = "";
    }

    record Drawing(@Replicated(maxLength = 128 << 10) byte[] pixels) {}

    record Unbounded(byte[] data) {}

    /** The longest that a remote player who walks at one speed stands still on a late joiner's screen, in frames. */
    private static int longestStandstill() {
        int[] longest = {0};
        FakeMatch.of(GAME).link(Link.BAD).play(match -> {
            int map = Hoards.addMap(match.server());
            Walking.Bot editor = new Walking.Bot(1);
            match.join("editor", editor);
            FakeClient walker = match.join("walker");
            walker.input(Walking.Controls.class).moveX = 1;
            match.run(Duration.ofSeconds(1));
            FakeClient late = match.connect("late", GAME, plugin -> {});
            late.input(Walking.Controls.class).moveY = 1;
            match.runUntil(() -> late.copyOf(walker.player().entity()) >= 0, Duration.ofSeconds(2));
            assertThat(late.copyOf(map)).as("the map, when the players appear").isEqualTo(-1);
            int copy = late.copyOf(walker.player().entity());
            match.runUntil(() -> late.has(copy, VisualPose.class), Duration.ofSeconds(1))
                    .run(Duration.ofMillis(300));
            float lastX = -1;
            for (int frame = 0, still = 0; frame < 200; frame++) {
                match.run(Duration.ofSeconds(1).dividedBy(60));
                float x = late.get(copy, VisualPose.class).x;
                still = x > lastX ? 0 : still + 1;
                longest[0] = Math.max(longest[0], still);
                lastX = x;
            }
            assertThat(late.corrections())
                    .allSatisfy(correction -> assertThat(correction.distance()).isZero());

            assertThat(late.copyOf(map)).as("the map, 3.7 s later").isNotNegative();
            editor.playing = false;
            match.run(Duration.ofSeconds(2));
            Hoards.assertSameMap(match, late, map);
        });
        return longest[0];
    }

    @Test
    void aMapThatIsBeingEditedReachesALateJoinerWhileMovementStaysSmooth() {
        assertThat(longestStandstill()).isLessThanOrEqualTo(1);
    }

    @Test
    void anEditIsPredicted() {
        FakeMatch.of(GAME).link(Link.CLEAN).play(match -> {
            int map = Hoards.addMap(match.server());
            FakeClient ada = match.join("ada");
            match.run(Duration.ofSeconds(4));
            byte[] kinds = ada.get(ada.copyOf(map), Hoards.Tiles.class).kinds;
            byte[] before = kinds.clone();

            int corrections = ada.corrections().size();
            ada.input(Walking.Controls.class).tap = true;
            match.run(Duration.ofMillis(40));
            assertThat(Arrays.mismatch(kinds, before)).as("the edited tile").isNotNegative();
            match.run(Duration.ofSeconds(1));
            assertThat(ada.corrections()).hasSize(corrections);
            Hoards.assertSameMap(match, ada, map);
            Hoards.assertSameHoard(match, ada, ada);
        });
    }

    @Test
    void anEntityMayHaveMoreThanARowHoldsAndNoComponentIsEverTorn() {
        NetGame game = Walking.rules()
                .replicate(North.class)
                .replicate(South.class)
                .replicate(West.class)
                .replicate(Grid.class)
                .build();
        FakeMatch.of(game).link(Link.BAD).play(match -> {
            FakeClient ada = match.join("ada");
            FakeClient bob = match.join("bob");
            int entity = ada.player().entity();
            match.server().edit(entity).create(North.class).heights[89] = 1;
            match.server().edit(entity).create(South.class).heights[99] = 2;
            match.server().edit(entity).create(West.class).name = "west";
            Grid grid = match.server().edit(entity).create(Grid.class);
            Set<Integer> seen = new HashSet<>();
            SplittableRandom random = new SplittableRandom(1);
            for (int step = 0; step < 70; step++) {
                if (step < 45) {
                    for (int row = step % 20 == 0 ? 20 : 1; row > 0; row--) {
                        random.ints(row == 1 ? 3 : GRID)
                                .forEach(value -> grid.cells[random.nextInt(GRID)][value & (GRID - 1)] = value);
                    }
                    grid.checksum = Arrays.deepHashCode(grid.cells);
                }
                match.run(Duration.ofMillis(100));
                for (FakeClient client : List.of(ada, bob)) {
                    if (client.has(client.copyOf(entity), Grid.class)) {
                        Grid copy = client.get(client.copyOf(entity), Grid.class);
                        assertThat(Arrays.deepHashCode(copy.cells)).isEqualTo(copy.checksum);
                        seen.add(copy.checksum);
                    }
                }
            }

            assertThat(seen).hasSizeGreaterThan(5);
            for (FakeClient client : List.of(ada, bob)) {
                int copy = client.copyOf(entity);
                assertThat(client.get(copy, Grid.class).checksum).isEqualTo(grid.checksum);
                assertThat(client.get(copy, North.class).heights[89]).isOne();
                assertThat(client.get(copy, South.class).heights[99]).isEqualTo(client == ada ? 2 : 0);
                assertThat(client.get(copy, West.class).name).isEqualTo("west");
            }
        });
    }

    @Test
    void aRecordingHoldsVerifiesAndSeeksIt(@TempDir Path folder) {
        NetGame game = Hoards.addTo(Walking.rules()).onStart(Hoards::addMap).build();
        Map<Long, String> states = new HashMap<>();
        FakeMatch.of(game).record(folder.resolve("map.rec")).play(match -> {
            match.join("ada", new Walking.Bot(1));
            for (int second = 0; second < 12; second++) {
                match.run(Duration.ofSeconds(1));
                states.put(match.tick(), describe(match.server()));
            }
        });
        Recording recording = Recording.open(folder.resolve("map.rec"));

        assertThat(recording.verify(game).toString()).contains("verifies exactly");
        assertThat(recording
                        .verify(Hoards.addTo(Walking.rules())
                                .onStart(world ->
                                        world.getMapper(Hoards.Tiles.class).get(Hoards.addMap(world)).kinds[300]++)
                                .build())
                        .toString())
                .contains("Tiles.kinds[300]");
        assertThat(folder.resolve("map.rec").toFile().length())
                .as("the map in two keyframes, and edits")
                .isLessThan(3L * Hoards.SIDE * Hoards.SIDE);
        World world = new World(new com.artemis.WorldConfigurationBuilder()
                .with(PlaybackPlugin.of(game, recording))
                .build());
        states.forEach((tick, state) -> {
            world.getSystem(Playback.class).seek(tick);
            assertThat(describe(world)).isEqualTo(state);
        });
        world.dispose();
    }

    private static String describe(World world) {
        IntBag maps = world.getAspectSubscriptionManager()
                .get(Aspect.all(Hoards.Tiles.class))
                .getEntities();
        IntBag owners = world.getAspectSubscriptionManager()
                .get(Aspect.all(Hoards.Hoard.class))
                .getEntities();
        return Arrays.hashCode(world.getMapper(Hoards.Tiles.class).get(maps.get(0)).kinds) + " "
                + world.getMapper(Hoards.Hoard.class).get(owners.get(0));
    }

    @Test
    void anEventOf128KibTravelsBothWaysAndIsRecorded(@TempDir Path folder) {
        NetGame game = Walking.rules()
                .serverEvent(Drawing.class, EventTiming.ON_ARRIVAL)
                .clientEvent(
                        Drawing.class,
                        (world, sender, drawing) ->
                                world.getSystem(Simulation.class).broadcast(drawing))
                .clientEvent(Unbounded.class, (world, sender, event) -> {})
                .build();
        byte[] pixels = new byte[128 << 10];
        new SplittableRandom(1).nextBytes(pixels);
        FakeMatch.of(game).link(Link.BAD).record(folder.resolve("drawing.rec")).play(match -> {
            FakeClient ada = match.join("ada");
            FakeClient bob = match.join("bob");
            List<Drawing> heard = new ArrayList<>();
            bob.net().onEvent(Drawing.class, heard::add);

            ada.net().send(new Drawing(pixels));
            match.runUntil(() -> !heard.isEmpty(), Duration.ofSeconds(15));

            assertThat(Arrays.mismatch(heard.get(0).pixels(), pixels)).isEqualTo(-1);
            assertThatThrownBy(() -> ada.net().send(new Drawing(new byte[200_000])))
                    .hasMessageContainingAll("Drawing.pixels", "131072");
            assertThatThrownBy(() -> ada.net().send(new Unbounded(new byte[2000])))
                    .hasMessageContainingAll("1000", "maxLength");
        });
        assertThat(Recording.open(folder.resolve("drawing.rec")).verify(game).toString())
                .contains("verifies exactly", "Client events: 1");
    }
}
