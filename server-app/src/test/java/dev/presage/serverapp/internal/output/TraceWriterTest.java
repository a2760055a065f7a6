package dev.presage.serverapp.internal.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.presage.pose.Pose;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class TraceWriterTest {
    private static final Path FILE = Path.of("trace.csv");

    private final ByteArrayOutputStream written = new ByteArrayOutputStream();

    @Test
    void rowsAreWrittenWithoutWaitingForTheEnd() throws InterruptedException {
        try (TraceWriter trace = new TraceWriter(FILE, 8, () -> written)) {
            long unixMillis = System.currentTimeMillis();
            trace.row(System.nanoTime(), 7, -3, "local", new Pose().set(-0.05f, 1024.5f));

            while (written.toString(StandardCharsets.UTF_8).lines().count() < 2) {
                Thread.sleep(10);
            }

            String[] row = written.toString(StandardCharsets.UTF_8)
                    .lines()
                    .toList()
                    .get(1)
                    .split(",", 2);
            assertThat(Double.parseDouble(row[0])).isCloseTo(unixMillis, within(10_000.0));
            assertThat(row[1]).isEqualTo("7,-3,local,-0.0500,1024.5000,0.0000");
        }
    }

    @Test
    void aStuckDiskCostsRowsAndNeverTheGamesTime() {
        CompletableFuture<OutputStream> disk = new CompletableFuture<>();
        TraceWriter trace = new TraceWriter(FILE, 8, disk::join);

        for (int tick = 0; tick < 20; tick++) {
            trace.row(0, tick, 1, "npc", new Pose());
        }
        disk.complete(written);
        trace.close();

        assertThat(trace.droppedRows()).isEqualTo(12);
        assertThat(written.toString(StandardCharsets.UTF_8)).hasLineCount(1 + 8);
    }

    @Test
    void aFullDiskIsReportedAtTheEnd() {
        TraceWriter trace = new TraceWriter(FILE, 8, () -> new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                throw new IOException("No space left on device");
            }
        });

        assertThatThrownBy(trace::close).hasMessageContainingAll("trace.csv", "No space left");
    }
}
