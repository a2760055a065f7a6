package dev.presage.recordfile.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.World;
import com.artemis.WorldConfigurationBuilder;
import dev.presage.client.ConnectionState;
import dev.presage.client.internal.ClientEvents;
import dev.presage.connection.internal.LevelLoaded;
import dev.presage.connection.internal.NewLevel;
import dev.presage.connection.internal.RosterChange;
import dev.presage.connection.internal.SessionNotices;
import dev.presage.event.internal.EventOutbox;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.fakematch.Walking;
import dev.presage.game.GameRuleException;
import dev.presage.game.MatchSettings;
import dev.presage.game.NetGame;
import dev.presage.game.RosterEntry;
import dev.presage.levels.Tour;
import dev.presage.recordfile.internal.Chunks.Chunk;
import dev.presage.recording.Playback;
import dev.presage.recording.PlaybackPlugin;
import dev.presage.recording.Recording;
import dev.presage.recording.RecordingException;
import dev.presage.server.internal.ServerLoop;
import dev.presage.transport.Link;
import dev.presage.transport.internal.Fuzzer;
import dev.presage.wire.internal.BitWriter;
import java.io.IOException;
import java.lang.reflect.Field;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** No notice, to either end of a live match, and no recording of players and levels, raises anything but a refusal. */
public class LevelFuzzTest {
    private static final int TO_SERVER = 0;
    private static final int TO_CLIENT = 1;

    /** Building worlds is slow, so few of the values of an input's first byte choose a recording. */
    private static final int FIRST_RECORDING_BYTE = 126;

    private static final int SHORT_RUN_INPUTS = 300;
    private static final int NOTICES_PER_MATCH = 100;
    private static final NetGame LIVE_GAME = Walking.rules()
            .playerData(Tour.Seat.class)
            .levelChecksum(world -> 0)
            .onLoaded((world, player) -> {})
            .build();

    private static List<Chunk> chunks;
    private static int levelStart;
    private static Path file;
    private static FakeMatch match;
    private static FakeClient client;
    private static int noticesLeft;

    public static void fuzzerTestOneInput(byte[] input) throws Exception {
        if (input.length < 2) {
            return;
        }
        byte[] content = Arrays.copyOfRange(input, 1, input.length);
        if (input[0] >= FIRST_RECORDING_BYTE) {
            open(content, input[0] == FIRST_RECORDING_BYTE);
        } else if (content.length <= 1000) {
            content[0] = (byte) (SessionNotices.ROSTER + (content[0] & 3));
            deliver(content, (input[0] & 1) == TO_SERVER);
        }
    }

    @Test
    void nothingBreaksTheReaders() throws Exception {
        readExample();
        startMatch();
        RosterEntry player = client.player();
        BitWriter roster = SessionNotices.start(SessionNotices.ROSTER);
        RosterChange.writeUpdate(roster, player);
        RosterChange.writeLeave(roster, player.id());
        RosterChange.writeJoin(roster, player, 1);
        RosterChange.writeEnd(roster);
        List<byte[]> examples = List.of(
                example(TO_CLIENT, roster.toByteArray()),
                example(TO_CLIENT, new NewLevel(3, 40, MatchSettings.defaults().withOption("map", "docks")).toBytes()),
                example(TO_SERVER, SessionNotices.entered(2)),
                example(TO_SERVER, new LevelLoaded(2, 0, 40, 0).toBytes()),
                example(FIRST_RECORDING_BYTE, chunks.get(levelStart + 1).content()),
                example(FIRST_RECORDING_BYTE + 1, chunks.get(levelStart).content()));
        if (Integer.getInteger("fuzz.seconds", 0) > 0) {
            Fuzzer.run(LevelFuzzTest.class, examples);
            return;
        }
        // Jazzer takes longer to instrument both ends and the recordings than a short run is worth.
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < SHORT_RUN_INPUTS; i++) {
            byte[] input = examples.get(i % examples.size()).clone();
            for (int flips = random.nextInt(4); flips > 0; flips--) {
                input[random.nextInt(1, Math.min(input.length, 100))] ^= (byte) (1 << random.nextInt(Byte.SIZE));
            }
            fuzzerTestOneInput(input);
        }
    }

    private static void deliver(byte[] notice, boolean toServer) throws ReflectiveOperationException {
        if (--noticesLeft < 0 || client.net().state() != ConnectionState.CONNECTED) {
            startMatch();
        }
        if (toServer) {
            ((ClientEvents) field(field(client.net(), "loop"), "events")).channel.enqueue(notice);
        } else {
            Object session = match.server()
                    .getSystem(ServerLoop.class)
                    .sessionTable
                    .sessions()
                    .get(0);
            ((EventOutbox) field(session, "outbox")).sendNotice(notice);
        }
        match.run(Duration.ofMillis(35));
        assertThat(Tour.roster(client.world()).entries()).allSatisfy(entry -> {
            assertThat(entry.name()).isNotBlank().doesNotContain("\n", "\u001b");
            assertThat(entry.dataEntity()).isGreaterThanOrEqualTo(-1);
        });
    }

    private static void startMatch() {
        match = FakeMatch.of(LIVE_GAME).link(Link.NONE).start();
        client = match.join("client");
        Tour.levels(match.server()).change(MatchSettings.defaults());
        match.run(Duration.ofMillis(100));
        noticesLeft = NOTICES_PER_MATCH;
    }

    /** Replaces the second level's first keyframe, or the steps that follow it. */
    private static void open(byte[] content, boolean asSteps) throws IOException, URISyntaxException {
        readExample();
        List<Chunk> changed = new ArrayList<>(chunks.subList(0, levelStart + 2));
        int place = levelStart + (asSteps ? 1 : 0);
        changed.set(
                place, new Chunk(changed.get(place).type(), changed.get(place).tick(), 0, content));
        Files.write(file, Chunks.join(2, changed));
        try {
            Recording recording = Recording.open(file);
            if (asSteps) {
                assertThat(recording.verify(Tour.GAME).toString()).isNotEmpty();
            } else {
                watch(recording);
            }
        } catch (RecordingException refusal) {
            assertThat(refusal).hasMessageEndingWith(".");
        } catch (GameRuleException refusal) {
            assertThat(refusal).hasMessageContaining("The option 'width' is");
        }
    }

    private static void watch(Recording recording) {
        World world = new World(new WorldConfigurationBuilder()
                .with(PlaybackPlugin.of(Tour.GAME, recording))
                .build());
        try {
            Playback playback = world.getSystem(Playback.class);
            playback.seek(chunks.get(levelStart).tick() - 1);
            playback.stepForward();
            Tour.scoreboard(world);
            playback.stepBack();
        } finally {
            world.dispose();
        }
    }

    private static void readExample() throws IOException, URISyntaxException {
        if (chunks != null) {
            return;
        }
        chunks = Chunks.of(
                Path.of(Recording.class.getResource("format-2-levels.rec").toURI()));
        levelStart = 2;
        while (chunks.get(levelStart).type() != Format.KEYFRAME) {
            levelStart++;
        }
        file = Files.createTempFile("fuzzed", ".rec");
        file.toFile().deleteOnExit();
    }

    private static byte[] example(int destination, byte[] content) {
        return ByteBuffer.allocate(content.length + 1)
                .put((byte) destination)
                .put(content)
                .array();
    }

    private static Object field(Object owner, String name) throws ReflectiveOperationException {
        Field field = owner.getClass().getDeclaredField(name);
        field.setAccessible(true);
        return field.get(owner);
    }
}
