package dev.presage.security;

import dev.presage.security.internal.SecretText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads and writes files that hold one secret line of ASCII. */
final class SecretFiles {
    private static final Logger LOG = LoggerFactory.getLogger(SecretFiles.class);
    private static final int MAX_BYTES = 16 * 1024;

    private SecretFiles() {}

    static <T> T read(Path file, String what, Function<String, T> parser) throws IOException {
        refuseSecretAsName(file, what);
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(MAX_BYTES);
        } catch (IOException e) {
            throw new IOException(
                    "Cannot read the " + what + " file " + file + ": " + reason(e)
                            + ". Check its path and permissions.",
                    e);
        }
        try {
            return parser.apply(decode(bytes));
        } catch (IllegalArgumentException e) {
            throw new IOException("Cannot use " + file + ". " + e.getMessage(), e);
        }
    }

    /** Never overwrites, and no one else can read the file at any moment when it holds the secret. */
    static void create(Path file, String what, String line) throws IOException {
        refuseSecretAsName(file, what);
        boolean created = false;
        try (SeekableByteChannel out = createNew(file)) {
            created = true;
            restrictAcl(file);
            ByteBuffer bytes = StandardCharsets.US_ASCII.encode(line + "\n");
            while (bytes.hasRemaining()) {
                out.write(bytes);
            }
        } catch (FileAlreadyExistsException e) {
            throw new IOException(
                    file + " already exists, and a " + what
                            + " is not written over it. Choose another name, or delete the file first.",
                    e);
        } catch (IOException e) {
            if (created) {
                Files.deleteIfExists(file);
            }
            throw new IOException(
                    "Cannot write the " + what + " file " + file + ": " + reason(e)
                            + ". Choose a folder that exists and is writable.",
                    e);
        }
    }

    /** Deletes a file that is empty, or that the parser accepts. */
    static void deleteIfItHolds(Path file, Function<String, ?> parser) {
        try {
            if (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
                if (Files.size(file) > 0) {
                    read(file, "old", parser);
                }
                Files.delete(file);
            }
        } catch (IOException ignored) {
            // It stays, and creating the new file reports that it is in the way.
        }
    }

    static void warnIfPublic(Path file) {
        try {
            if (Files.getPosixFilePermissions(file).contains(PosixFilePermission.OTHERS_READ)) {
                LOG.warn("Every user of this machine can read the key in {}. Run chmod 600 on it.", file);
            }
        } catch (IOException | UnsupportedOperationException ignored) {
            // This file system has no such permissions to check.
        }
    }

    /** Every other message names the file, and so would show it. */
    private static void refuseSecretAsName(Path file, String what) throws IOException {
        if (SecretText.isIn(file.toString())) {
            throw new IOException("A key or a token itself was given in place of the name of a " + what
                    + " file. Keep it in a file and name that, or in code give the text to parse().");
        }
    }

    private static String decode(byte[] bytes) {
        if (bytes.length >= 2 && (bytes[0] == 0 || bytes[0] == (byte) 0xFE)) {
            return new String(bytes, StandardCharsets.UTF_16BE);
        }
        if (bytes.length >= 2 && (bytes[1] == 0 || bytes[1] == (byte) 0xFE)) {
            return new String(bytes, StandardCharsets.UTF_16LE);
        }
        return new String(bytes, StandardCharsets.UTF_8);
    }

    private static SeekableByteChannel createNew(Path file) throws IOException {
        Set<StandardOpenOption> options = Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            return Files.newByteChannel(
                    file, options, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        }
        return Files.newByteChannel(file, options);
    }

    /** Windows has access lists instead of permission bits. */
    private static void restrictAcl(Path file) throws IOException {
        AclFileAttributeView acl = Files.getFileAttributeView(file, AclFileAttributeView.class);
        if (acl != null) {
            acl.setAcl(List.of(AclEntry.newBuilder()
                    .setType(AclEntryType.ALLOW)
                    .setPrincipal(acl.getOwner())
                    .setPermissions(EnumSet.allOf(AclEntryPermission.class))
                    .build()));
        }
    }

    private static String reason(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        return String.valueOf(failure instanceof FileSystemException named ? named.getReason() : failure.getMessage());
    }
}
