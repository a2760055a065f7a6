package dev.presage.lan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.presage.transport.internal.ChildJvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real broadcasts, in a network namespace that has no way out. */
class LanDiscoveryTest {
    private static final String TWO_NETWORKS = """
            set -e; PATH=$PATH:/usr/sbin:/sbin
            ip link add name lan0 type veth peer name lan1
            ip address add 192.0.2.1/24 dev lan0
            ip address add 192.0.2.2/24 dev lan0
            ip address add 198.51.100.1/24 dev lan1
            for link in lo lan0 lan1; do ip link set $link up; done
            exec "$@"
            """;

    @TempDir
    Path folder;

    @Test
    void aSearchFindsWhatHostsPublishAndLeadsIntoTheMatch() throws IOException, InterruptedException {
        assumeTrue(canMakeANamespace(), "This needs Linux, unshare, ip and the right to make a network namespace.");

        int code = inANamespace(
                ChildJvm.with(ChildJvm.AERON_FLAG, LanParty.class.getName()).command());

        assertThat(code).as(Files.readString(folder.resolve("log"))).isZero();
    }

    private boolean canMakeANamespace() throws InterruptedException {
        try {
            return inANamespace(List.of("true")) == 0;
        } catch (IOException noUnshare) {
            return false;
        }
    }

    private int inANamespace(List<String> program) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("unshare", "-rn", "sh", "-c", TWO_NETWORKS, "sh"));
        command.addAll(program);
        Process child = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        try {
            assertThat(child.waitFor(2, TimeUnit.MINUTES)).isTrue();
            return child.exitValue();
        } finally {
            child.destroyForcibly();
        }
    }
}
