package dev.presage.benchmarks.load;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Starts the two stock jars, which it expects where the build leaves them, and ends them with their files. */
final class StockPrograms implements AutoCloseable {
    private static final Path ROOT = Path.of(
                    System.getProperty("java.class.path").split(File.pathSeparator, -1)[0])
            .toAbsolutePath()
            .resolveSibling("../..")
            .normalize();
    private static final Path SERVER = ROOT.resolve("server-app/target/presage-server.jar");
    private static final Path CLIENT = ROOT.resolve("client-app/target/presage-client.jar");

    static final String MISSING =
            "it needs " + SERVER + " and " + CLIENT + ". Build them with 'mvn -q -DskipTests package'.";

    /** The programs' working folder. */
    final Path folder;

    private final List<Process> started = new ArrayList<>();

    StockPrograms() throws IOException {
        folder = Files.createTempDirectory("presage-load");
    }

    static boolean areBuilt() {
        return Files.exists(SERVER) && Files.exists(CLIENT);
    }

    static String jdkTool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    StockProcess server(String heap, String flags) throws IOException {
        return start(heap, SERVER, flags);
    }

    StockProcess client(String flags) throws IOException {
        return start("1g", CLIENT, flags);
    }

    @Override
    public void close() throws IOException {
        started.forEach(process -> process.destroyForcibly().onExit().join());
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    private StockProcess start(String heap, Path jar, String flags) throws IOException {
        List<String> command = new ArrayList<>(List.of(jdkTool("java"), "-Xmx" + heap, "-jar", jar.toString()));
        command.addAll(List.of(flags.split(" ", -1)));
        Path log = folder.resolve(started.size() + ".log");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().remove("AGONES_SDK_HTTP_PORT");
        Process process = builder.start();
        started.add(process);
        return new StockProcess(process, log);
    }
}
