package dev.presage.clientapp.internal;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Leaves HotSpot's optimising compiler only the processor time that nothing else wants. With hundreds of worlds it is busy
 * for the first half minute, which on a small machine would make the server under test late.
 */
final class PoliteCompiler {
    private static final Logger LOG = LoggerFactory.getLogger(PoliteCompiler.class);

    private PoliteCompiler() {}

    /** Works on Linux, where a thread has a priority of its own that Java cannot set. */
    static void apply() {
        try (DirectoryStream<Path> threads = Files.newDirectoryStream(Path.of("/proc/self/task"))) {
            for (Path thread : threads) {
                if (Files.readString(thread.resolve("comm")).startsWith("C2 Compiler")) {
                    new ProcessBuilder(
                                    "renice",
                                    "-n",
                                    "19",
                                    "-p",
                                    thread.getFileName().toString())
                            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                            .redirectError(ProcessBuilder.Redirect.DISCARD)
                            .start();
                }
            }
        } catch (IOException | DirectoryIteratorException e) {
            LOG.debug("The compiler keeps its priority", e);
        }
    }
}
