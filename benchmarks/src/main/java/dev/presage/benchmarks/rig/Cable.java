package dev.presage.benchmarks.rig;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Two new network namespaces, joined by a virtual Ethernet cable and to nothing else. So the kernel's counters for the
 * cable hold every packet between a server and its clients, and no other program's. It lasts as long as its launcher.
 */
public final class Cable {
    private static final String DEVICE = "cable";

    public final Host server;
    public final Host clients;

    private final Path counters;

    private Cable(Launcher launcher) throws IOException, InterruptedException {
        long serverPid = holdNamespace(launcher, Host.LOOPBACK, "unshare --map-root-user --net");
        server = enter(serverPid, "192.0.2.1");
        long clientsPid = holdNamespace(launcher, server, "unshare --net");
        clients = enter(clientsPid, "192.0.2.2");
        counters = Path.of("/proc/" + serverPid + "/net/dev");
        ip(launcher, server, "link add name " + DEVICE + " type veth peer name " + DEVICE + " netns " + clientsPid);
        for (Host host : List.of(server, clients)) {
            // Otherwise several TCP segments would cross as one packet, and IPv6 would look for routers.
            ip(launcher, host, "link set dev " + DEVICE + " gso_max_segs 1");
            if (Files.exists(Path.of("/proc/net/if_inet6"))) {
                ip(launcher, host, "link set dev " + DEVICE + " addrgenmode none");
            }
            ip(launcher, host, "address add " + host.address() + "/24 dev " + DEVICE);
            ip(launcher, host, "link set dev " + DEVICE + " up");
            ip(launcher, host, "link set dev lo up");
        }
    }

    public static Cable lay(Launcher launcher) throws UnavailableException, InterruptedException {
        try {
            return new Cable(launcher);
        } catch (IOException e) {
            throw new UnavailableException(
                    "It counts packets between network namespaces. Run it on Linux, with unshare, nsenter and ip,"
                            + " as a user who may create namespaces.",
                    e);
        }
    }

    /** Lets a benchmark give up before it builds or installs anything. */
    public static void requireAvailable() throws IOException, InterruptedException {
        try (Launcher launcher = new Launcher()) {
            lay(launcher);
        }
    }

    /** All that has crossed so far. */
    public Traffic traffic() throws IOException {
        return Traffic.parse(Files.readString(counters), DEVICE);
    }

    /** A namespace lasts while a process is in it, and this one ends when its input does. */
    private static long holdNamespace(Launcher launcher, Host parent, String unshare)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(Launcher.words(unshare));
        command.addAll(List.of("sh", "-c", "echo entered; exec cat"));
        Program holder = launcher.start(parent, command);
        holder.await("entered");
        return holder.process().pid();
    }

    private static Host enter(long pid, String address) {
        return new Host(address, Launcher.words("nsenter --target " + pid + " --user --net --preserve-credentials"));
    }

    private static void ip(Launcher launcher, Host host, String arguments) throws IOException, InterruptedException {
        launcher.run(host, Launcher.words("ip " + arguments));
    }
}
