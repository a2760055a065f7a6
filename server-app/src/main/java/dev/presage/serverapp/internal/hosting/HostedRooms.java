package dev.presage.serverapp.internal.hosting;

import com.artemis.World;
import com.artemis.WorldConfigurationBuilder;
import dev.presage.server.Room;
import dev.presage.server.RoomHost;
import dev.presage.server.RoomHostBuilder;
import dev.presage.server.ServerPlugin;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a host of rooms, and times and records each. */
public final class HostedRooms implements RunningServer {
    private static final Logger LOG = LoggerFactory.getLogger(HostedRooms.class);

    private record Metered(int slot, FrameMeter meter) {}

    private final @Nullable Path recordings;
    private final FrameTotals totals = new FrameTotals();
    private final Map<Room, Metered> open = new HashMap<>();
    private final BitSet slots = new BitSet();
    private final RoomHost host;
    private long opened;
    private long failed;
    private long lostRecordings;
    private String firstLostRecording = "";

    /**
     * Returns once the host is listening.
     *
     * @param recordings the value of {@code --record}
     */
    public HostedRooms(RoomHostBuilder builder, @Nullable Path recordings) {
        this.recordings = recordings;
        host = builder.worlds(this::build).onClose(this::onClosed).start();
    }

    public RoomHost host() {
        return host;
    }

    public synchronized long roomsOpened() {
        return opened;
    }

    public synchronized long roomsFailed() {
        return failed;
    }

    public synchronized List<RoomStatus> rooms() {
        return open.entrySet().stream()
                .map(room -> new RoomStatus(
                        room.getValue().slot,
                        room.getKey().stats(),
                        room.getValue().meter.lateTicks.get(),
                        room.getValue().meter.busyNanos.doubleValue() / 1e9))
                .toList();
    }

    @Override
    public InetSocketAddress address() {
        return host.address();
    }

    @Override
    public ServerStatus status() {
        return totals.status(host.stats());
    }

    @Override
    public Optional<String> problem() {
        return host.problem();
    }

    @Override
    public void checkAlive() {
        // A room's failure is its own.
    }

    @Override
    public void close() {
        host.close();
        synchronized (this) {
            if (lostRecordings > 0) {
                throw new UncheckedIOException(
                        "Rooms with an incomplete recording: " + lostRecordings + ". " + firstLostRecording,
                        new IOException(firstLostRecording));
            }
        }
    }

    private World build(Room room, ServerPlugin plugin) {
        synchronized (this) {
            opened++;
        }
        if (recordings != null) {
            record(room, plugin, RecordingNames.forRoom(recordings, room.number()));
        }
        World world = new World(new WorldConfigurationBuilder().with(plugin).build());
        FrameMeter meter = new FrameMeter(world, totals);
        meter.server.afterTick(tick -> meter.endTick(System.nanoTime()));
        room.aroundFrame(() -> meter.beginFrame(System.nanoTime()), () -> meter.endFrame(System.nanoTime()));
        watch(room, meter);
        return world;
    }

    private void record(Room room, ServerPlugin plugin, Path file) {
        try {
            plugin.record(file);
            LOG.info("{} is recorded to {}.", room, file);
        } catch (IllegalArgumentException e) {
            LOG.error("{} plays on unrecorded. {}", room, e.getMessage());
            onLostRecording(String.valueOf(e.getMessage()));
        }
    }

    private synchronized void watch(Room room, FrameMeter meter) {
        if (room.failure().isEmpty()) { // Otherwise it took so long to build that it has been given up on.
            int slot = slots.nextClearBit(1);
            slots.set(slot);
            open.put(room, new Metered(slot, meter));
            LOG.info("{} has slot {} in the metrics.", room, slot);
        }
    }

    private synchronized void onClosed(Room room) {
        failed += room.failure().isPresent() ? 1 : 0;
        Metered closed = open.remove(room);
        if (closed != null) {
            slots.clear(closed.slot);
            closed.meter
                    .server
                    .recordingFailure()
                    .ifPresent(cause -> onLostRecording(cause + " Free some space, or record to another disk."));
        }
    }

    private synchronized void onLostRecording(String cause) {
        if (lostRecordings++ == 0) {
            firstLostRecording = cause;
        }
    }
}
