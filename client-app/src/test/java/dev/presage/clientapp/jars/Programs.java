package dev.presage.clientapp.jars;

import dev.presage.clientapp.sample.Drift;
import dev.presage.clientapp.sample.DriftView;
import dev.presage.clientapp.view.GameView;
import dev.presage.game.GameProvider;
import java.io.File;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;

/** Starts programs in a test's folder, and ends them afterwards. */
final class Programs implements AutoCloseable {
    /** A running server, and where it listens. */
    record Server(Program program, String address) {}

    private final Path folder;
    private final List<Program> started = new ArrayList<>();
    private String display = "";

    Programs(Path folder) {
        this.folder = folder;
    }

    /** Gives every later program a display of its own. */
    void startDisplay(String... options) throws IOException {
        Program xvfb = start(
                List.of("Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0", "1280x800x24"),
                options);
        display = ":" + xvfb.awaitOutput("(?m)^(\\d+)\\n");
    }

    Server server(String... flags) throws IOException {
        List<String> command = new ArrayList<>(java("server.jar"));
        command.addAll(List.of("--port", Integer.toString(freePort())));
        Program server = start(command, flags);
        return new Server(server, server.awaitOutput("listening on ([\\d.]+:\\d+)"));
    }

    Program serverTool(String... flags) throws IOException {
        return start(java("server.jar"), flags);
    }

    Program client(String... flags) throws IOException {
        return start(java("client.jar"), flags);
    }

    /** Starts a client through a program that sets something up, and then runs the rest of its arguments. */
    Program clientThrough(List<String> wrapper, String... flags) throws IOException {
        return start(
                Stream.concat(wrapper.stream(), java("client.jar").stream()).toList(), flags);
    }

    Program tool(List<String> command) throws IOException {
        return start(command);
    }

    /** Waits for the client's window, gives it the keys, and returns its id. */
    String focusWindow() throws IOException {
        String window = xdotool("search", "--sync", "--name", "^Presage");
        xdotool("windowfocus", "--sync", window);
        return window;
    }

    String xdotool(String... words) throws IOException {
        return start(List.of("xdotool"), words).assertExit(0).output().strip();
    }

    /** Packs the sample game as a user would, and returns the jar's path. */
    String sampleJar(boolean withView) throws IOException {
        Path jar = folder.resolve("drift.jar");
        String samples = Drift.class.getPackageName().replace('.', '/') + "/";
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            for (String name : List.of("Drift", "Drift$Stick", "Drift$Move", "DriftView")) {
                try (var in = Drift.class.getResourceAsStream(name + ".class")) {
                    out.putNextEntry(new JarEntry(samples + name + ".class"));
                    in.transferTo(out);
                }
            }
            out.putNextEntry(new JarEntry("META-INF/services/" + GameProvider.class.getName()));
            out.write(Drift.class.getName().getBytes(StandardCharsets.UTF_8));
            if (withView) {
                out.putNextEntry(new JarEntry("META-INF/services/" + GameView.class.getName()));
                out.write(DriftView.class.getName().getBytes(StandardCharsets.UTF_8));
            }
        }
        return jar.toString();
    }

    static boolean isInstalled(String tool) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(directory -> new File(directory, tool).canExecute());
    }

    @Override
    public void close() {
        for (int i = started.size() - 1; i >= 0; i--) {
            started.get(i).stop();
        }
    }

    private static int freePort() throws IOException {
        try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    private static List<String> java(String jarProperty) {
        return List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-jar",
                System.getProperty(jarProperty));
    }

    private Program start(List<String> command, String... flags) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                Stream.concat(command.stream(), Stream.of(flags)).toList());
        builder.directory(folder.toFile()).environment().keySet().removeAll(Set.of("DISPLAY", "WAYLAND_DISPLAY"));
        if (!display.isEmpty()) {
            builder.environment().put("DISPLAY", display);
        }
        Program program = new Program(builder, folder.resolve("program-" + started.size()));
        started.add(program);
        return program;
    }
}
