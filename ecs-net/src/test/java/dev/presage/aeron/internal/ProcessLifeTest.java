package dev.presage.aeron.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.presage.transport.TransportException;
import dev.presage.transport.internal.ChildJvm;
import dev.presage.transport.internal.ClientConnection;
import dev.presage.transport.internal.Delivery;
import dev.presage.transport.internal.Inbox;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ProcessLifeTest {
    private final List<Process> children = new ArrayList<>();

    @TempDir
    Path folder;

    @AfterEach
    void endChildren() {
        children.forEach(Process::destroyForcibly);
    }

    @Test
    void aMissingJvmFlagIsNamed() throws Exception {
        Process child = start(Forgetful.class.getName(), "1");

        assertThat(new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains("TransportException", "--add-opens java.base/jdk.internal.misc=ALL-UNNAMED")
                .doesNotContain("IllegalAccessError");
    }

    @Test
    void aProgramEndsWithMainSaysGoodbyeFromItsHookAndLeavesNothing() throws Exception {
        try (Loopback net = new Loopback("127.0.0.1", 0)) {
            Process child = start(
                    ChildJvm.AERON_FLAG,
                    Forgetful.class.getName(),
                    "" + net.server.address().getPort());

            net.await(
                    "the goodbye arrives",
                    () -> net.guests.inboxes.stream()
                            .anyMatch(inbox -> inbox.numbers(Delivery.RELIABLE).contains(2)));

            assertThat(child.waitFor(30, TimeUnit.SECONDS)).isTrue();
            assertThat(Path.of(child.inputReader().readLine())).isAbsolute().doesNotExist();
        }
    }

    @Test
    void theNextStartSweepsAKilledProcessesDirectoryButNotALiveOnes() throws Exception {
        Process child = start(Holder.class.getName(), folder.toString());
        Path held = Path.of(child.inputReader().readLine());
        Path unrelated = Files.createDirectory(folder.resolve("presage-saves"));

        try (DriverDirectory own = DriverDirectory.create(List.of(folder), 1, 1)) {
            assertThat(held).exists();
            child.destroyForcibly().waitFor();
            assertThat(held).exists();

            DriverDirectory.create(List.of(folder), 1, 1).close();

            assertThat(held).doesNotExist();
            assertThat(List.of(own.path(), unrelated)).allMatch(Files::exists);
        }
    }

    @Test
    void aPlaceWithoutRoomIsReportedAndOneThatIsMissingIsSkipped() {
        List<Path> places = List.of(folder.resolve("absent"), folder);

        assertThatThrownBy(() -> DriverDirectory.create(places, 1L << 60, 1L << 60))
                .isInstanceOf(TransportException.class)
                .hasMessageContainingAll("no room", "-Djava.io.tmpdir");
        assertThat(folder).isEmptyDirectory();
        try (DriverDirectory directory = DriverDirectory.create(places, 1, 1L << 60)) {
            assertThat(directory.path()).hasParent(folder);
        }
    }

    @Test
    void aProgramThatNeverClosesLeavesNothingEither() throws Exception {
        Process child = start(ChildJvm.AERON_FLAG, Careless.class.getName());

        Path directory = Path.of(child.inputReader().readLine());

        assertThat(child.waitFor(30, TimeUnit.SECONDS)).isTrue();
        assertThat(directory).isAbsolute().doesNotExist();
    }

    private Process start(String... arguments) throws IOException {
        Process child = ChildJvm.with(arguments).start();
        children.add(child);
        return child;
    }

    /** Connects, returns from main, and opens another connection for its last message from a shutdown hook, after the library's own has run. */
    static final class Forgetful {
        private Forgetful() {}

        public static void main(String[] arguments) throws InterruptedException {
            AeronClientTransport transport = AeronClientTransport.connect("127.0.0.1", Integer.parseInt(arguments[0]));
            System.out.println(transport.directory());
            ClientConnection connection = transport.open();
            while (!Inbox.send(connection, Delivery.RELIABLE, 1)) {
                Thread.sleep(10);
            }
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                LockSupport.parkNanos(Duration.ofMillis(200).toNanos());
                ClientConnection another = transport.open();
                while (!Inbox.send(another, Delivery.RELIABLE, 2)) {
                    LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
                }
                transport.close();
            }));
        }
    }

    /** Listens, and returns from main. */
    static final class Careless {
        private Careless() {}

        public static void main(String[] arguments) {
            System.out.println(AeronServerTransport.listen("127.0.0.1", 0, 1).directory());
        }
    }

    /** Holds a directory until its input ends. */
    static final class Holder {
        private Holder() {}

        public static void main(String[] arguments) throws IOException {
            try (DriverDirectory directory = DriverDirectory.create(List.of(Path.of(arguments[0])), 1, 1)) {
                System.out.println(directory.path());
                System.in.read();
            }
        }
    }
}
