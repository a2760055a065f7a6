package dev.presage.benchmarks.peer;

import dev.presage.benchmarks.rig.Host;
import dev.presage.benchmarks.rig.Launcher;
import dev.presage.benchmarks.rig.Program;
import dev.presage.benchmarks.rig.UnavailableException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Colyseus on its default transport, WebSockets, in one process. */
record ColyseusContender(NodeJs node, Path project) implements Contender {
    private static final List<String> FILES = List.of("package.json", "coins.js", "server.js", "bots.js");
    private static final String HEAP_FLAG = "--max-old-space-size=96";
    private static final int PORT = 2567;

    /** Installs the game and its packages in the launcher's folder. */
    static ColyseusContender install(Launcher launcher) throws IOException, InterruptedException {
        NodeJs node = NodeJs.find(launcher);
        for (String file : FILES) {
            try (InputStream text = Objects.requireNonNull(ColyseusContender.class.getResourceAsStream(file))) {
                Files.copy(text, launcher.folder.resolve(file));
            }
        }
        try {
            launcher.run(Host.LOOPBACK, node.command("npm", "install", "--ignore-scripts", "--no-audit", "--no-fund"));
        } catch (IOException e) {
            throw new UnavailableException("Colyseus could not be installed. It needs npm and the npm registry.", e);
        }
        return new ColyseusContender(node, launcher.folder);
    }

    @Override
    public String describe() {
        return "Node.js " + node.version() + " with " + HEAP_FLAG + " and NODE_ENV=production";
    }

    @Override
    public Program startServer(Launcher launcher, Host host, Layout layout, long lifetimeSeconds) throws IOException {
        Stream<Object> arguments =
                Stream.of(host.address(), PORT, layout.roomSize(), TICK_RATE, STATE_RATE, lifetimeSeconds);
        List<String> server =
                node.command("node", HEAP_FLAG, project.resolve("server.js").toString());
        return launcher.start(
                host,
                Stream.concat(server.stream(), arguments.map(Object::toString)).toList());
    }

    @Override
    public Program startBots(Launcher launcher, Host host, String address, int count) throws IOException {
        return launcher.start(
                host, node.command("node", project.resolve("bots.js").toString(), address, Integer.toString(count)));
    }
}
