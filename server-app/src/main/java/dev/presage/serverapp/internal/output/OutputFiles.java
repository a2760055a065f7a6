package dev.presage.serverapp.internal.output;

import dev.presage.serverapp.internal.cli.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Checks made before a match starts, so that its results are not lost at its end. */
public final class OutputFiles {
    private OutputFiles() {}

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
            return placeOf(a).equals(placeOf(b));
        }
    }

    /** Where a file would be created, which a link to its folder hides. */
    private static Path placeOf(Path file) {
        Path absolute = file.toAbsolutePath();
        Path folder = absolute.getParent();
        try {
            return folder == null ? absolute : folder.toRealPath().resolve(absolute.getFileName());
        } catch (IOException noSuchFolder) {
            return absolute.normalize();
        }
    }
}
