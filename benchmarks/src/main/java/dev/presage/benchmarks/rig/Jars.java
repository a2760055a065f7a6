package dev.presage.benchmarks.rig;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;

/** The stock server and client, where a build of the project in {@code root} leaves them. */
public record Jars(Path root) {
    /** The jar that is running. */
    public static final Path BENCHMARKS = Path.of(
                    System.getProperty("java.class.path").split(File.pathSeparator, -1)[0])
            .toAbsolutePath();

    /** Those that were built with the benchmarks. */
    public static Jars current() throws UnavailableException {
        return new Jars(BENCHMARKS.resolveSibling("../..").normalize()).requireBuilt();
    }

    public Path server() {
        return root.resolve("server-app/target/presage-server.jar");
    }

    public Path client() {
        return root.resolve("client-app/target/presage-client.jar");
    }

    public boolean areBuilt() {
        return Files.exists(server()) && Files.exists(client());
    }

    public Jars requireBuilt() throws UnavailableException {
        if (!areBuilt()) {
            throw new UnavailableException("It needs " + server() + " and " + client()
                    + ". Build them with 'mvn -q -DskipTests package' in " + root + ".");
        }
        return this;
    }
}
