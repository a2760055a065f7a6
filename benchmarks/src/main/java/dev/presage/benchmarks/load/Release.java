package dev.presage.benchmarks.load;

import dev.presage.benchmarks.rig.Host;
import dev.presage.benchmarks.rig.Jars;
import dev.presage.benchmarks.rig.Launcher;
import dev.presage.benchmarks.rig.UnavailableException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the jars of the release that today's are measured against, or builds them once from Git's history. */
public final class Release {
    public static final String VERSION = "0.1.0";

    private static final String COMMIT = "ac22546";

    private final @Nullable Path folder;

    /** Takes the root of a built copy, if the user has named one. */
    public Release(@Nullable Path folder) {
        this.folder = folder;
    }

    /** Returns nothing, after saying why, if they are not to be had. */
    Optional<Jars> jars(PrintWriter out) throws InterruptedException {
        try {
            return Optional.of(folder == null ? cached(out) : new Jars(folder.toAbsolutePath()).requireBuilt());
        } catch (UnavailableException e) {
            out.printf("Release %s is not measured. %s%n%n", VERSION, e.getMessage());
            out.flush();
            return Optional.empty();
        }
    }

    private static Jars cached(PrintWriter out) throws UnavailableException, InterruptedException {
        Jars cache = new Jars(Jars.BENCHMARKS.resolveSibling("release-" + VERSION));
        if (cache.areBuilt()) {
            return cache;
        }
        String repository = Jars.current().root().toString();
        out.printf("Building release %s into %s.%n%n", VERSION, cache.root());
        out.flush();
        try (Launcher launcher = new Launcher()) {
            String archive = launcher.folder.resolve("source.tar").toString();
            launcher.run(Host.LOOPBACK, List.of("git", "-C", repository, "archive", "--output", archive, COMMIT));
            launcher.run(Host.LOOPBACK, List.of("tar", "-xf", archive));
            launcher.run(Host.LOOPBACK, Launcher.words("mvn -B -q -DskipTests -pl server-app,client-app -am package"));
            Jars built = new Jars(launcher.folder);
            keep(built.server(), cache.server());
            keep(built.client(), cache.client());
            return cache;
        } catch (IOException e) {
            throw new UnavailableException(
                    "Building it needs Git, Maven and a clone with commit " + COMMIT
                            + ". Fetch the whole history, or name a built copy with --release FOLDER.",
                    e);
        }
    }

    /** A copy that is cut short must not pass for a jar in the next run. */
    private static void keep(Path jar, Path cached) throws IOException {
        Path partial = cached.resolveSibling("partial");
        Files.createDirectories(partial.getParent());
        Files.copy(jar, partial, StandardCopyOption.REPLACE_EXISTING);
        Files.move(partial, cached, StandardCopyOption.ATOMIC_MOVE);
    }
}
