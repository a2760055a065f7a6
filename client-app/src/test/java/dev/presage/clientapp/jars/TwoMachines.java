package dev.presage.clientapp.jars;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/**
 * Two network namespaces, 192.0.2.1 and 192.0.2.2, with a cable between them and none to anything else. Each list is the
 * command that runs a program there.
 */
record TwoMachines(List<String> first, List<String> second) {
    private static final String STAY = "echo $$; exec sleep 600";

    static TwoMachines makeOrSkip(Programs programs) throws IOException {
        assumeTrue(
                Programs.isInstalled("unshare")
                        && Programs.isInstalled("nsenter")
                        && programs.tool(shell(List.of("unshare", "-rn"), "ip link add name a0 type veth peer name b0"))
                                        .exitCode()
                                == 0,
                "This needs Linux, unshare, nsenter, ip and the right to make a network namespace.");
        String firstId = programs.tool(shell(List.of("unshare", "-rn"), STAY)).awaitOutput("(?m)^(\\d+)\\n");
        String secondId = programs.tool(shell(inside(firstId), "exec unshare -n sh -c '" + STAY + "'"))
                .awaitOutput("(?m)^(\\d+)\\n");
        String configure = "ip address add 192.0.2.%d/24 dev lan0; ip link set lan0 up; ip link set lo up";
        programs.tool(shell(
                        inside(firstId),
                        "ip link add name lan0 type veth peer name lan0 netns " + secondId + "; "
                                + configure.formatted(1)))
                .assertExit(0);
        programs.tool(shell(inside(secondId), configure.formatted(2))).assertExit(0);
        return new TwoMachines(inside(firstId), inside(secondId));
    }

    private static List<String> inside(String processId) {
        return List.of("nsenter", "--target", processId, "--user", "--net", "--preserve-credentials");
    }

    private static List<String> shell(List<String> wrapper, String script) {
        return Stream.concat(wrapper.stream(), Stream.of("sh", "-ec", "PATH=$PATH:/usr/sbin:/sbin; " + script))
                .toList();
    }
}
