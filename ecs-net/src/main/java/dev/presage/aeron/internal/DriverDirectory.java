package dev.presage.aeron.internal;

import dev.presage.transport.TransportException;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.UserPrincipal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A private directory for one driver's files. Its process holds a lock in it, which the system drops however the process
 * ends, so a later start can tell what is left over, even across containers whose process ids mean nothing to each other.
 */
final class DriverDirectory implements AutoCloseable {
    static final String PREFIX = "presage-aeron-";
    static final String LOCK = "owner.lock";

    private static final Logger LOG = LoggerFactory.getLogger(DriverDirectory.class);
    private static final String OWN_PREFIX = PREFIX + ProcessHandle.current().pid() + "-"
            + ProcessHandle.current()
                    .info()
                    .startInstant()
                    .map(Instant::toEpochMilli)
                    .orElse(0L) + "-";
    private static final Duration TIME_TO_LOCK = Duration.ofMinutes(10);

    private final Path path;
    private final File file;
    private final FileChannel lock;
    private final Thread cleaner;

    private DriverDirectory(Path path, FileChannel lock) {
        this.path = path;
        this.file = path.toFile();
        this.lock = lock;
        this.cleaner = new Thread(() -> deleteAfterHooks(file), "presage-cleanup");
    }

    /** Shared memory where there is any, then the temporary directory. */
    static List<Path> usualPlaces() {
        return List.of(Path.of("/dev/shm"), Path.of(System.getProperty("java.io.tmpdir")));
    }

    /** Uses the first place with {@code wantedBytes} free, or else the roomiest one with {@code leastBytes}. */
    static DriverDirectory create(List<Path> places, long leastBytes, long wantedBytes) {
        List<DriverDirectory> candidates = new ArrayList<>();
        for (Path place : places) {
            try {
                DriverDirectory candidate = createIn(place);
                candidates.add(candidate);
                candidate.sweepNeighbours();
            } catch (IOException e) {
                LOG.debug("Cannot keep network buffers in {}", place, e);
            }
        }
        DriverDirectory best = null;
        for (DriverDirectory candidate : candidates) {
            long toBeat = best == null ? leastBytes - 1 : best.freeBytes();
            if ((best == null || toBeat < wantedBytes) && candidate.freeBytes() > toBeat) {
                best = candidate;
            }
        }
        candidates.remove(best);
        candidates.forEach(DriverDirectory::close);
        if (best == null) {
            throw new TransportException("There is no room for the network's buffers: they need "
                    + ((leastBytes >> 20) + 1) + " MiB in a writable one of " + places
                    + ". Free some space, or name another directory with -Djava.io.tmpdir=DIRECTORY.");
        }
        best.deleteAtExit();
        return best;
    }

    Path path() {
        return path;
    }

    long freeBytes() {
        return file.getUsableSpace();
    }

    @Override
    public void close() {
        try {
            lock.close();
            Runtime.getRuntime().removeShutdownHook(cleaner);
        } catch (IOException | IllegalStateException ignored) {
            // The JVM is shutting down, and the hook may run as well.
        }
        delete(path);
    }

    private static DriverDirectory createIn(Path place) throws IOException {
        Path path = Files.createTempDirectory(place, OWN_PREFIX);
        // The lock gets its name only once it is held, so that no other process finds it free.
        Path unnamed = path.resolve("starting.lock");
        FileChannel lock = null;
        try {
            lock = FileChannel.open(unnamed, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
            lock.lock();
            Files.move(unnamed, path.resolve(LOCK), StandardCopyOption.ATOMIC_MOVE);
            return new DriverDirectory(path, lock);
        } catch (IOException e) {
            if (lock != null) {
                lock.close();
            }
            delete(path);
            throw e;
        }
    }

    private void deleteAtExit() {
        try {
            Runtime.getRuntime().addShutdownHook(cleaner);
        } catch (IllegalStateException ignored) {
            // Already shutting down: closing deletes it, or else the next start does.
        }
    }

    private void sweepNeighbours() {
        try (DirectoryStream<Path> neighbours = Files.newDirectoryStream(path.resolveSibling("."), PREFIX + "*")) {
            UserPrincipal user = Files.getOwner(path);
            for (Path neighbour : neighbours) {
                // Merely closing a channel to one of this process's own locks would release it.
                if (!neighbour.getFileName().toString().startsWith(OWN_PREFIX) && isLeftOver(neighbour, user)) {
                    delete(neighbour);
                }
            }
        } catch (IOException | DirectoryIteratorException e) {
            LOG.debug("Cannot look for leftovers beside {}", path, e);
        }
    }

    private static boolean isLeftOver(Path directory, UserPrincipal user) {
        try {
            if (!Files.isDirectory(directory, LinkOption.NOFOLLOW_LINKS)
                    || !Files.getOwner(directory, LinkOption.NOFOLLOW_LINKS).equals(user)) {
                return false;
            }
            if (!Files.exists(directory.resolve(LOCK))) {
                return Files.getLastModifiedTime(directory)
                        .toInstant()
                        .plus(TIME_TO_LOCK)
                        .isBefore(Instant.now());
            }
            try (FileChannel lock = FileChannel.open(directory.resolve(LOCK), StandardOpenOption.WRITE)) {
                return lock.tryLock() != null;
            }
        } catch (IOException | OverlappingFileLockException e) {
            return false;
        }
    }

    /** Not at once, since another hook may keep the program serving for long, as a host that drains does. */
    private static void deleteAfterHooks(File file) {
        file.deleteOnExit(); // The JVM deletes in reverse order.
        File[] children = file.listFiles();
        for (int i = 0; children != null && i < children.length; i++) {
            deleteAfterHooks(children[i]);
        }
    }

    /** Deletes all that it can. Others may be deleting the same files. */
    private static void delete(Path path) {
        if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
            try (DirectoryStream<Path> children = Files.newDirectoryStream(path)) {
                children.forEach(DriverDirectory::delete);
            } catch (IOException | DirectoryIteratorException e) {
                LOG.debug("Cannot list {}", path, e);
            }
        }
        try {
            Files.deleteIfExists(path);
        } catch (IOException e) {
            LOG.debug("Cannot delete {}", path, e);
        }
    }
}
