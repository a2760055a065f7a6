package dev.presage.recordfile.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.artemis.World;
import com.artemis.WorldConfigurationBuilder;
import dev.presage.authority.internal.Authority;
import dev.presage.authority.internal.PlayerLink;
import dev.presage.authority.internal.TickInput;
import dev.presage.fakematch.FakeMatch;
import dev.presage.game.MatchSettings;
import dev.presage.game.NetGame;
import dev.presage.game.internal.Assembly;
import dev.presage.game.internal.GameDefinition;
import dev.presage.game.internal.TickObserver;
import dev.presage.recording.Recording;
import dev.presage.recording.Skirmish;
import dev.presage.schema.internal.ValueProblems;
import dev.presage.server.ServerPlugin;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecorderTest {
    private final PrintStream standardError = System.err;
    private final ByteArrayOutputStream log = new ByteArrayOutputStream();
    private final ByteArrayOutputStream disk = new ByteArrayOutputStream();
    private final TickInput input = new TickInput();

    @TempDir
    Path folder;

    private final com.sun.management.ThreadMXBean threads =
            (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();

    /** What the game's own rules have allocated, as StrictMath's sine does on newer JDKs. */
    private long rulesBytes;

    private Authority authority;
    private Recorder recorder;

    @BeforeEach
    void listenToTheLog() {
        System.setErr(new PrintStream(log, true, StandardCharsets.UTF_8));
    }

    @AfterEach
    void stopListening() {
        System.setErr(standardError);
    }

    @Test
    void aFullDiskStopsTheRecordingWithOneLineAndKeepsWhatFitted() throws IOException {
        start(true, 3, () -> {
            if (disk.size() == 9000) {
                throw new UncheckedIOException("No space left on device", new IOException());
            }
        });

        run(5000);
        recorder.close();

        assertThat(log.toString(StandardCharsets.UTF_8).lines())
                .singleElement()
                .asString()
                .contains("has stopped: No space left on device");
        assertThat(written().lastTick()).isBetween(60L, 4000L);
        assertThat(written().verify(Skirmish.GAME).toString()).contains("verifies exactly", "cut off");
    }

    @Test
    void aStuckDiskStopsTheRecordingAndNeverTheTick() throws IOException {
        CountDownLatch unstuck = new CountDownLatch(1);
        start(false, 3, () -> {
            try {
                unstuck.await();
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
        });

        run(5000);
        unstuck.countDown();
        recorder.close();

        assertThat(log.toString(StandardCharsets.UTF_8).lines())
                .singleElement()
                .asString()
                .contains("too slow");
        assertThat(written().lastTick()).isEqualTo((BatchWriter.MAX_WAITING_BATCHES - 1) * 30);
        assertThat(written().verify(Skirmish.GAME).toString()).contains("verifies exactly", "cut off");
    }

    @Test
    void recordingMakesNoGarbageInATick() {
        start(true, 50, () -> {});
        run(4000);

        long least = Long.MAX_VALUE;

        // A batch is allocated whenever the writer falls further behind than ever before, so the best round counts.
        for (int round = 0; round < 20 && least > 0; round++) {
            long before = threads.getCurrentThreadAllocatedBytes() - rulesBytes;
            run(120);
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - rulesBytes - before);
        }
        recorder.close();

        assertThat(least).isZero();
    }

    @Test
    void anExistingFileIsNeverReplaced() throws IOException {
        Path file = folder.resolve("match.rec");
        ServerPlugin plugin = ServerPlugin.listen(Skirmish.GAME, 0).record(file);
        Files.writeString(file, "precious");

        assertThatThrownBy(() ->
                        new World(new WorldConfigurationBuilder().with(plugin).build()))
                .hasMessageContaining("already exists");
        assertThatThrownBy(() -> plugin.record(file)).hasMessageContaining("already exists");
        assertThatThrownBy(() -> plugin.record(folder)).hasMessageContaining("is a folder");
        assertThatThrownBy(() -> plugin.record(folder.resolve("no/such.rec"))).hasMessageContaining("does not exist");
        assertThat(file).hasContent("precious");
    }

    @Test
    void aServerThatFailsToStartLeavesNoFile() {
        Path file = folder.resolve("match.rec");
        NetGame broken =
                Skirmish.rules().onStart(world -> Integer.parseInt("x")).build();

        assertThatThrownBy(() -> FakeMatch.of(broken).record(file).start()).hasMessageContaining("onStart");
        assertThat(file).doesNotExist();
    }

    private void start(boolean mayWait, int drones, Runnable beforeEachByte) {
        GameDefinition game = GameDefinition.of(Skirmish.GAME);
        MatchSettings settings = Skirmish.SETTINGS.withOption("drones", drones);
        WorldConfigurationBuilder builder = new WorldConfigurationBuilder();
        authority = Authority.addTo(new Assembly(builder, game, true, ValueProblems.failing()));
        World world = new World(builder.build());
        authority.start(settings, 0);
        world.process();
        OutputStream out = new OutputStream() {
            @Override
            public void write(int octet) {
                beforeEachByte.run();
                disk.write(octet);
            }
        };
        recorder = new Recorder(
                authority, Head.of(game, settings, Duration.ofSeconds(1), 0), () -> Channels.newChannel(out), mayWait);
        recorder.start();
        recorder.join("ann", null, PlayerLink.NONE);
        authority.engine().loop().observe(new TickObserver() {
            @Override
            public void beforeSystems(long tick) {
                rulesBytes -= threads.getCurrentThreadAllocatedBytes();
            }

            @Override
            public void afterTick(long tick) {
                rulesBytes += threads.getCurrentThreadAllocatedBytes();
            }
        });
        input.held = game.input().neutral();
    }

    private void run(int ticks) {
        for (int i = 0; i < ticks; i++) {
            long tick = authority.engine().tick() + 1;
            input.viewTick = (double) tick - 1;
            recorder.setInput(authority.player(1), input);
            recorder.tick(tick);
            recorder.endFrame();
        }
    }

    private Recording written() throws IOException {
        return Recording.open(Files.write(folder.resolve("written.rec"), disk.toByteArray()));
    }
}
