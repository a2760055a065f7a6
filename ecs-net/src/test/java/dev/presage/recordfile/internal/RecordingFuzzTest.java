package dev.presage.recordfile.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.World;
import dev.presage.recordfile.internal.Chunks.Chunk;
import dev.presage.recording.Playback;
import dev.presage.recording.Recording;
import dev.presage.recording.RecordingException;
import dev.presage.recording.Skirmish;
import dev.presage.recording.Witness;
import dev.presage.transport.internal.Fuzzer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Any file verifies, differs or is refused. Most inputs get sound checksums, so that they reach the parsers. */
public class RecordingFuzzTest {
    private static final List<Chunk> EXAMPLE = Chunks.of(Chunks.fixture()).subList(0, 7);
    private static final Path FILE = temporaryFile();

    /** The first byte picks the chunk that the rest replaces; past the last, the rest is the whole file. */
    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        if (input.length == 0) {
            return;
        }
        int place = input[0] & 7;
        byte[] content = Arrays.copyOfRange(input, 1, input.length);
        List<Chunk> chunks = new ArrayList<>(EXAMPLE);
        if (place < chunks.size()) {
            chunks.set(
                    place, new Chunk(chunks.get(place).type(), chunks.get(place).tick(), 0, content));
        }
        Files.write(FILE, place < chunks.size() ? Chunks.join(1, chunks) : content);
        try {
            use(Recording.open(FILE), place < chunks.size() && chunks.get(place).type() == Format.STEPS);
        } catch (RecordingException refusal) {
            assertThat(refusal).hasMessageEndingWith(".");
        }
    }

    @Test
    void noFileBreaksTheReaders() throws Exception {
        List<byte[]> examples = new ArrayList<>();
        for (int i = 0; i <= EXAMPLE.size(); i++) {
            byte[] content = i < EXAMPLE.size() ? EXAMPLE.get(i).content() : Chunks.join(1, EXAMPLE);
            examples.add(ByteBuffer.allocate(content.length + 1)
                    .put((byte) i)
                    .put(content)
                    .array());
        }
        Fuzzer.run(RecordingFuzzTest.class, examples);
    }

    /** Building worlds is slow, so only the reader of steps meets the rules. */
    private static void use(Recording recording, boolean verify) {
        if (verify) {
            assertThat(recording.verify(Skirmish.GAME).toString()).isNotEmpty();
            return;
        }
        World world = Witness.watch(recording);
        try {
            Playback playback = world.getSystem(Playback.class);
            playback.follow(1);
            world.setDelta(0.21f);
            for (int frame = 0; frame < 5; frame++) {
                world.process();
            }
            playback.stepBack();
        } finally {
            world.dispose();
        }
    }

    private static Path temporaryFile() {
        try {
            Path file = Files.createTempFile("fuzzed", ".rec");
            file.toFile().deleteOnExit();
            return file;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
