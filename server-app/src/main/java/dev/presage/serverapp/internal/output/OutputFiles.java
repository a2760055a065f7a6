package dev.presage.serverapp.internal.output;

import dev.presage.serverapp.internal.cli.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;

/** Checks made before a match starts, so that its results are not lost at its end. */
public final class OutputFiles {
    private OutputFiles() {}

    /**
     * Checks that a file can be written, and leaves it as it is.
     *
     * @param action such as "write the report"
     * @throws UsageException if it cannot
     */
    public static void requireWritable(String action, Path file) {
        try {
            if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
                Files.delete(Files.createFile(file));
            } else if (Files.isRegularFile(file) || Files.isDirectory(file)) {
                Files.newOutputStream(file, StandardOpenOption.APPEND).close();
            }
        } catch (IOException e) {
            throw UsageException.ofFile(action, file, e);
        }
    }

    /**
     * Refuses one file under two flags, where an output would destroy an input or another output.
     *
     * @param filesByFlag the flags that were given
     */
    public static void requireDistinct(Map<String, Path> filesByFlag) {
        List<Map.Entry<String, Path>> all = List.copyOf(filesByFlag.entrySet());
        for (int i = 0; i < all.size(); i++) {
            for (int j = 0; j < i; j++) {
                if (isSameFile(all.get(i).getValue(), all.get(j).getValue())) {
                    throw new UsageException(
                            all.get(j).getKey() + " and " + all.get(i).getKey() + " both name "
                                    + all.get(i).getValue() + ". Give each its own file.");
                }
            }
        }
    }

    private static boolean isSameFile(Path a, Path b) {
        try {
            return Files.isSameFile(a, b) && (Files.isRegularFile(a) || !Files.exists(a));
        } catch (IOException notBothThere) {
            return a.toAbsolutePath().normalize().equals(b.toAbsolutePath().normalize());
        }
    }
}
