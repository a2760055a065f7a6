package dev.presage.benchmarks.peer;

import dev.presage.benchmarks.rig.Host;
import dev.presage.benchmarks.rig.Jars;
import dev.presage.benchmarks.rig.Launcher;
import dev.presage.benchmarks.rig.UnavailableException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A Node.js that is new enough for Colyseus, and the PATH on which it and its npm come first. */
record NodeJs(String version, String searchPath) {
    private static final int OLDEST_MAJOR = 22;
    private static final Pattern VERSION = Pattern.compile("(?m)^v((\\d+)\\.\\d+\\.\\d+)");

    /** Takes the one on the PATH, or else installs conda-forge's beside the benchmarks' jar, once. */
    static NodeJs find(Launcher launcher) throws UnavailableException, InterruptedException {
        String usersPath = Objects.requireNonNullElse(System.getenv("PATH"), "");
        Path cache = Jars.BENCHMARKS.resolveSibling("node-" + OLDEST_MAJOR);
        String cacheFirst = cache.resolve("bin") + File.pathSeparator + usersPath;
        Optional<NodeJs> present = on(launcher, usersPath);
        if (present.isEmpty()) {
            present = on(launcher, cacheFirst);
        }
        if (present.isPresent()) {
            return present.get();
        }
        try {
            List<String> create = Launcher.words(
                    "micromamba create --yes --quiet --override-channels --channel conda-forge nodejs=" + OLDEST_MAJOR);
            launcher.run(
                    Host.LOOPBACK,
                    Stream.concat(create.stream(), Stream.of("--prefix", cache.toString()))
                            .toList());
            return on(launcher, cacheFirst).orElseThrow(() -> new IOException("the one in " + cache + " does not run"));
        } catch (IOException e) {
            throw new UnavailableException(
                    "Colyseus needs Node.js " + OLDEST_MAJOR + " or later. Put that, or micromamba, on the PATH.", e);
        }
    }

    /** Returns the version in what {@code node --version} printed, unless it is too old. */
    static Optional<String> usableVersion(String printed) {
        Matcher version = VERSION.matcher(printed);
        return version.find() && Integer.parseInt(version.group(2)) >= OLDEST_MAJOR
                ? Optional.of(version.group(1))
                : Optional.empty();
    }

    List<String> command(String... words) {
        return Stream.concat(Stream.of("env", "PATH=" + searchPath, "NODE_ENV=production"), Stream.of(words))
                .toList();
    }

    private static Optional<NodeJs> on(Launcher launcher, String searchPath) throws InterruptedException {
        try {
            return usableVersion(launcher.run(Host.LOOPBACK, List.of("env", "PATH=" + searchPath, "node", "--version")))
                    .map(version -> new NodeJs(version, searchPath));
        } catch (IOException absent) {
            return Optional.empty();
        }
    }
}
