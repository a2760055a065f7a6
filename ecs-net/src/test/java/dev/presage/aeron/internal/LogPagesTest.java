package dev.presage.aeron.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogPagesTest {
    private static final long TOTAL_BYTES = 3L * AeronStream.TERM_BYTES;

    private final AtomicLong promised = new AtomicLong();

    @TempDir
    private Path folder;

    @Test
    void aLogStaysInItsFirstTermUntilItIsLifted() throws IOException {
        LogPages pages = new LogPages(Files.createFile(folder.resolve("log")).toFile(), TOTAL_BYTES, promised);

        assertThat(pages.reach(AeronStream.TERM_BYTES / 2)).isTrue();
        assertThat(pages.reach(AeronStream.TERM_BYTES)).isFalse();
        pages.lift();
        assertThat(pages.reach(100 * TOTAL_BYTES)).isTrue();
        assertThat(folder.resolve("log")).hasSize(TOTAL_BYTES);
    }

    @Test
    void roomIsKeptForWhatALogMayYetTake() throws IOException {
        LogPages pages = new LogPages(Files.createFile(folder.resolve("log")).toFile(), TOTAL_BYTES, promised);
        pages.open();
        assertThat(promised).hasValue(0);

        pages.lift();
        pages.reach(AeronStream.TERM_BYTES);
        assertThat(promised).hasValue(TOTAL_BYTES - Files.size(folder.resolve("log")));

        pages.release();
        assertThat(promised).hasValue(0);
    }

    @Test
    void aLogThatCannotBeWrittenIsNotUsed() {
        assertThat(new LogPages(folder.toFile(), TOTAL_BYTES, promised).reach(0))
                .isFalse();
    }
}
