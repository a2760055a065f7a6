package dev.presage.recordfile.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.artemis.World;
import com.artemis.WorldConfigurationBuilder;
import dev.presage.fakematch.FakeMatch;
import dev.presage.recordfile.internal.Chunks.Chunk;
import dev.presage.recording.Playback;
import dev.presage.recording.PlaybackPlugin;
import dev.presage.recording.RecordedPlayer;
import dev.presage.recording.Recording;
import dev.presage.recording.RecordingException;
import dev.presage.recording.Skirmish;
import dev.presage.recording.Witness;
import dev.presage.schema.internal.ByteSink;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The checked-in recording is of {@code Skirmish.playShort}. It must keep opening, and is never made again. */
class FormatTest {
    private final List<Chunk> chunks = Chunks.of(Chunks.fixture());

    @TempDir
    Path folder;

    private byte[] whole;

    @BeforeEach
    void read() throws IOException {
        whole = Files.readAllBytes(Chunks.fixture());
    }

    @Test
    void aRecordingOfTheFirstFormatStillVerifiesAndPlays() {
        Recording recording = Recording.open(Chunks.fixture());

        assertThat(recording.settings()).isEqualTo(Skirmish.SETTINGS.withOption("rewinds", 0));
        assertThat(recording.isCutOff()).isFalse();
        assertThat(recording.verify(Skirmish.GAME).toString())
                .contains("verifies exactly", "Joins: 2. Client events: 3.");
        World world = new World(new WorldConfigurationBuilder()
                .with(PlaybackPlugin.of(Skirmish.GAME, recording))
                .build());
        Playback playback = world.getSystem(Playback.class);
        List<Map<String, Object>> shown = new ArrayList<>();
        for (; !playback.isAtEnd(); playback.stepForward()) {
            shown.add(Witness.describe(world));
        }
        playback.seek(400);
        assertThat(playback.players()).map(RecordedPlayer::name).containsExactly("ann", "bób");
        world.dispose();
        FakeMatch.of(Skirmish.GAME).replay(recording).play(match -> {
            for (Map<String, Object> state : shown) {
                assertThat(state).isEqualTo(Witness.describe(match.server()));
                match.runToTick(match.tick() + 1);
            }
        });
    }

    @Test
    void aFileCutAnywhereKeepsEveryWholeHalfSecond() throws IOException {
        long wholeTick = -1;
        for (Chunk chunk : chunks) {
            for (int into : List.of(
                    0, 1, Format.CHUNK_HEADER_BYTES - 1, Format.CHUNK_HEADER_BYTES, Format.CHUNK_HEADER_BYTES + 1)) {
                int length = (int) chunk.offset() + into;
                if (length < whole.length) {
                    expectCutOff(Arrays.copyOf(whole, length), wholeTick, into == 1);
                }
            }
            if (chunk.offset() > Format.PREAMBLE_BYTES && chunk.type() != Format.DONE) {
                expectCutOff(
                        Arrays.copyOf(
                                whole,
                                (int) chunks.get(chunks.indexOf(chunk) + 1).offset() - 1),
                        wholeTick,
                        false);
            }
            wholeTick = chunk.type() == Format.STEPS ? chunk.tick() : wholeTick;
        }
        for (int length = 1; length < Format.PREAMBLE_BYTES; length++) {
            expectCutOff(Arrays.copyOf(whole, length), -1, false);
        }
    }

    @Test
    void aTailOfZerosIsCutOffToo() throws IOException {
        Arrays.fill(whole, (int) chunks.get(9).offset(), whole.length, (byte) 0);

        expectCutOff(whole, chunks.get(8).tick(), true);
    }

    @Test
    void aFlippedBitAnywhereIsDamage() throws IOException {
        int denseBytes = (int) chunks.get(3).offset();
        for (int at = 0; at < whole.length; at += at < denseBytes || at > whole.length - 100 ? 1 : 23) {
            byte[] flipped = whole.clone();
            flipped[at] ^= (byte) (1 << at % 8);
            refused(flipped, "is damaged at byte");
        }
    }

    @Test
    void theRemedyForDamageWorks() throws IOException {
        int offset = (int) chunks.get(20).offset();
        whole[offset + 40] ^= 1;

        refused(whole, "keep only its first " + offset + " bytes");
        expectCutOff(Arrays.copyOf(whole, offset), chunks.get(18).tick(), true);
    }

    @Test
    void aMissingChunkOrASecondRecordingBehindIsDamage() throws IOException {
        int from = (int) chunks.get(5).offset();
        int to = (int) chunks.get(7).offset();

        refused(
                ByteBuffer.allocate(whole.length - to + from)
                        .put(whole, 0, from)
                        .put(whole, to, whole.length - to)
                        .array(),
                "is damaged");
        refused(ByteBuffer.allocate(2 * whole.length).put(whole).put(whole).array(), "something follows its end");
    }

    @Test
    void aNewerVersionOrChunkIsSaidToBeNewer() throws IOException {
        refused(
                Chunks.join(Format.VERSION + 1, chunks),
                "newer version of Presage: it has format " + (Format.VERSION + 1));
        chunks.add(5, new Chunk(Format.type("NEXT"), chunks.get(4).tick(), 0, new byte[3]));
        refused(Chunks.join(1, chunks), "newer version of Presage");
    }

    @Test
    void skippableChunksAndALongerHeadAreIgnored() throws IOException {
        Chunk head = chunks.get(0);
        chunks.set(0, new Chunk(head.type(), head.tick(), 0, Arrays.copyOf(head.content(), head.content().length + 9)));
        for (int at : List.of(10, 5, 1)) {
            chunks.add(at, new Chunk(Format.type("note"), 0, 0, new byte[100]));
        }

        assertThat(open(Chunks.join(1, chunks)).verify(Skirmish.GAME).isExact()).isTrue();
    }

    @Test
    void whatIsNoRecordingIsSaidToBeNone() throws IOException {
        refused(new byte[0], "is not a recording: it is empty");
        refused("hi".getBytes(StandardCharsets.UTF_8), "is not a recording");
        refused(new byte[5000], "is not a recording");
        assertThatThrownBy(() -> Recording.open(folder)).hasMessageContaining("is not a recording");
        assertThatThrownBy(() -> Recording.open(folder.resolve("none"))).hasMessageContaining("does not exist");
    }

    @Test
    void aSmallFileCannotClaimAHugeWorld() throws IOException {
        ByteSink state = new ByteSink();
        state.append(new byte[3], 3);
        for (int id = 1; id <= Format.MAX_ENTITIES + 1; id++) {
            state.unsigned(id);
            state.unsigned(1);
        }
        chunks.set(1, new Chunk(Format.KEYFRAME, 0, 0, Arrays.copyOf(state.bytes(), state.length())));
        Recording recording = open(Chunks.join(1, chunks));

        assertThatThrownBy(() -> Witness.watch(recording))
                .isInstanceOf(RecordingException.class)
                .hasMessageContaining("too many entities");
    }

    private void expectCutOff(byte[] bytes, long lastTick, boolean verify) throws IOException {
        if (lastTick < 0) {
            refused(bytes, "cut off before the match begins");
            return;
        }
        Recording recording = open(bytes);
        assertThat(recording.isCutOff()).isTrue();
        assertThat(recording.lastTick()).isEqualTo(lastTick);
        if (verify) {
            assertThat(recording.verify(Skirmish.GAME).toString())
                    .contains("verifies exactly", "cut off after tick " + lastTick);
            World world = Witness.watch(recording);
            world.getSystem(Playback.class).seek(Long.MAX_VALUE);
            assertThat(world.getSystem(Playback.class).tick()).isEqualTo(lastTick);
            world.dispose();
        }
    }

    private void refused(byte[] bytes, String words) {
        assertThatThrownBy(() -> open(bytes))
                .isInstanceOf(RecordingException.class)
                .hasMessageContaining(words);
    }

    private Recording open(byte[] bytes) throws IOException {
        return Recording.open(Files.write(folder.resolve("changed.rec"), bytes));
    }
}
