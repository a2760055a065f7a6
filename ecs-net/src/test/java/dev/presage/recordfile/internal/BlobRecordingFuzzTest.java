package dev.presage.recordfile.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.presage.game.internal.GameDefinition;
import dev.presage.recordfile.internal.Chunks.Chunk;
import dev.presage.replicated.Hoards;
import dev.presage.schema.internal.BlobStore;
import dev.presage.schema.internal.ValueProblems;
import dev.presage.transport.internal.Fuzzer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** An input takes the place of a chunk of states that holds patches. It is read to its end, or refused. */
public class BlobRecordingFuzzTest {
    private static final int CHANGES = 5;
    private static final List<Chunk> EXAMPLE = Chunks.of(
                    Path.of(Chunks.fixture().toString().replace("format-1", "format-2")))
            .subList(0, CHANGES + 2);
    private static final GameDefinition GAME = GameDefinition.of(Hoards.STORED);
    private static final Path FILE = temporaryFile();

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        try {
            read(input);
        } catch (UnreadableException refusal) {
            assertThat(refusal).hasMessageEndingWith(".");
        }
    }

    private static void read(byte[] states) throws IOException {
        List<Chunk> chunks = new ArrayList<>(EXAMPLE);
        chunks.set(CHANGES, new Chunk(Format.CHANGES, EXAMPLE.get(CHANGES).tick(), 0, states));
        Files.write(FILE, Chunks.join(2, chunks));
        RecordFile file = RecordFile.open(FILE);
        try (StateReader reader = new StateReader(file, GAME, new BlobStore(GAME.schema(), ValueProblems.failing()))) {
            reader.seek(file.lastTick());
        }
    }

    /** Each input is a file, which is too slow for every build. The patches themselves are fuzzed with the snapshots. */
    @Test
    @EnabledIfSystemProperty(named = "fuzz.seconds", matches = ".+")
    void noPatchBreaksTheReader() throws Exception {
        read(EXAMPLE.get(CHANGES).content());
        Fuzzer.run(BlobRecordingFuzzTest.class, List.of(EXAMPLE.get(CHANGES).content()));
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
