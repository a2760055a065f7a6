package dev.presage.serverapp.internal.monitoring;

import com.google.gson.JsonElement;
import dev.presage.serverapp.internal.hosting.HostedRooms;
import java.io.IOException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the GameServer's counter {@code rooms} true, so that allocations go where a room is free. */
final class AgonesRooms {
    private static final Logger LOG = LoggerFactory.getLogger(AgonesRooms.class);
    private static final String PATH = "/v1beta1/counters/rooms";

    private final AgonesSidecar sidecar;
    private final HostedRooms rooms;
    private final int maxRooms;
    private final RoomReservations reservations;
    private boolean failing;

    AgonesRooms(AgonesSidecar sidecar, HostedRooms rooms, int maxRooms) {
        this.sidecar = sidecar;
        this.rooms = rooms;
        this.maxRooms = maxRooms;
        reservations = new RoomReservations(maxRooms);
    }

    void update() {
        try {
            correct(sidecar.get(PATH));
            failing = false;
        } catch (IOException | NumberFormatException e) {
            if (!failing) {
                LOG.warn(
                        "Agones cannot be told of the free rooms: {}. Check that the Fleet declares a counter named"
                                + " rooms. Trying again.",
                        e.getMessage());
            }
            failing = true;
        }
    }

    private void correct(JsonElement counter) throws IOException {
        int free = rooms.host().freeRooms();
        int capacity = rooms.host().isDraining() ? 0 : maxRooms;
        if (numberIn(counter, "capacity") != capacity) {
            sidecar.send("PATCH", PATH, "{\"capacity\": \"" + capacity + "\"}");
        }
        if (capacity > 0) {
            long difference = reservations.correction(
                    numberIn(counter, "count"), rooms.roomsOpened(), maxRooms - free, System.nanoTime());
            if (difference != 0) {
                sidecar.send("PATCH", PATH, "{\"countDiff\": \"" + difference + "\"}");
                reservations.onCorrected(difference);
            }
        }
    }

    /** Protobuf's JSON quotes a 64-bit number, and may leave out a zero. */
    private static long numberIn(JsonElement counter, String name) {
        String text = AgonesSidecar.textAt(counter, name);
        return text.isEmpty() ? 0 : Long.parseLong(text);
    }
}
