package dev.presage.recordfile.internal;

import java.io.IOException;
import java.nio.channels.WritableByteChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Where a recording goes. */
public interface Destination {
    /** Called on the writer's thread, as opening a pipe waits for its reader. */
    WritableByteChannel open() throws IOException;

    /** Fails if a recording could not go there, or would replace something. */
    static void check(Path path) {
        Path folder = path.toAbsolutePath().getParent();
        if (folder == null || Files.isDirectory(path)) {
            throw refusal(path, "it is a folder. Name a file in it.");
        }
        if (!Files.isDirectory(folder)) {
            throw refusal(path, "the folder " + folder + " does not exist. Create it first.");
        }
        try {
            if (Files.isRegularFile(path) && Files.size(path) > 0) {
                throw exists(path);
            }
        } catch (IOException e) {
            throw refusal(path, e + ". Choose another place.");
        }
        if (!Files.isWritable(Files.exists(path) ? path : folder)) {
            throw refusal(path, "writing there is not allowed. Choose another place.");
        }
    }

    /** Creates the file at once, so that no other server takes the name. */
    static Destination claim(Path path) {
        check(path);

        try {
            if (!Files.exists(path)) {
                Files.createFile(path);
            }
        } catch (FileAlreadyExistsException e) {
            throw exists(path);
        } catch (IOException e) {
            throw refusal(path, e.getMessage() + ". Choose another place.");
        }
        return new Destination() {
            @Override
            public WritableByteChannel open() throws IOException {
                return Files.newByteChannel(path, StandardOpenOption.WRITE);
            }

            @Override
            public String toString() {
                return path.toString();
            }
        };
    }

    private static IllegalArgumentException exists(Path path) {
        return refusal(path, "it already exists. Move it away, or choose another name.");
    }

    private static IllegalArgumentException refusal(Path path, String reason) {
        return new IllegalArgumentException("Cannot record to " + path + ": " + reason);
    }
}
