package dev.presage.server.room.internal;

import dev.presage.connection.internal.Goodbye;
import dev.presage.server.internal.Seats;
import dev.presage.server.internal.ServerCounters;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A host's rooms and the seats in them. Any thread may call it, and no game code runs under its lock. */
public final class RoomTable {
    private static final Goodbye EMPTY = new Goodbye(false, "The room has closed.");
    private static final int REMEMBERED_ENDINGS = 1024;

    private final int maxClients;

    /** Those that have not closed, oldest first. Replaced whole, so that it can be walked without the lock. */
    private volatile List<HostedRoom> rooms = List.of();

    /** Those that have not been told to end. */
    private final Map<String, HostedRoom> byCode = new HashMap<>();

    /** Those that were given up on, and whose threads have not come back. */
    private final Set<HostedRoom> hung = new HashSet<>();

    private final Map<String, HostedRoom> byVerifiedPlayer = new HashMap<>();
    private final Map<String, String> endings = new RecentMap<>(REMEMBERED_ENDINGS);
    private final ServerCounters ofClosedRooms = new ServerCounters();
    private int players;
    private int playersPeak;
    private int roomsPeak;
    private boolean draining;

    RoomTable(int maxClients) {
        this.maxClients = maxClients;
    }

    public List<HostedRoom> rooms() {
        return rooms;
    }

    public synchronized int roomsPeak() {
        return roomsPeak;
    }

    public synchronized int players() {
        return players;
    }

    /** The sums over every room that there has been. */
    public synchronized ServerCounters counters() {
        ServerCounters total = new ServerCounters();
        total.add(ofClosedRooms);
        rooms.forEach(room -> room.addCountersTo(total));
        total.clientsPeak = playersPeak;
        return total;
    }

    public synchronized void drain() {
        draining = true;
    }

    public synchronized boolean isDraining() {
        return draining;
    }

    /** A hung room keeps its place, which bounds the threads that can be lost. */
    public synchronized int placesTaken() {
        return rooms.size() + hung.size();
    }

    synchronized int hungRooms() {
        return hung.size();
    }

    public synchronized @Nullable HostedRoom withCode(String code) {
        return byCode.get(code);
    }

    synchronized @Nullable HostedRoom seatOf(@Nullable String verifiedPlayer) {
        return byVerifiedPlayer.get(verifiedPlayer);
    }

    /** Why the last room with this code was ended while it had players, or null. */
    synchronized @Nullable String endingOf(String code) {
        return endings.get(code);
    }

    /** The refusal for one more player, or null if there is a seat. One who has a seat elsewhere only moves it. */
    synchronized @Nullable String whyFull(@Nullable String verifiedPlayer) {
        return players < maxClients || (players == maxClients && seatOf(verifiedPlayer) != null)
                ? null
                : Seats.full("server", maxClients);
    }

    synchronized void add(HostedRoom room) {
        List<HostedRoom> more = new ArrayList<>(rooms);
        more.add(room);
        rooms = List.copyOf(more);
        byCode.put(room.code, room);
        endings.remove(room.code);
        roomsPeak = Math.max(roomsPeak, rooms.size());
    }

    synchronized void send(Arrival arrival, HostedRoom room) {
        room.occupancy.arriving++;
        room.transport.add(arrival);
    }

    synchronized void onOpened(HostedRoom room, int size, Duration gracePeriod) {
        room.occupancy.opened = true;
        room.occupancy.size = size;
        room.occupancy.gracePeriod = gracePeriod;
    }

    synchronized void onGreeted(HostedRoom room) {
        room.occupancy.arriving--;
        room.occupancy.arrivalSeated = false;
    }

    synchronized @Nullable String takeSeat(HostedRoom room, @Nullable String verifiedPlayer) {
        Occupancy occupancy = room.occupancy;
        Goodbye goodbye = occupancy.goodbye;
        String refusal = goodbye != null
                ? goodbye.reason()
                : occupancy.players >= occupancy.size ? Seats.full("room", occupancy.size) : whyFull(verifiedPlayer);
        if (refusal != null) {
            return refusal;
        }
        occupancy.players++;
        occupancy.everJoined = true;
        occupancy.arrivalSeated = occupancy.arriving > 0;
        players++;
        HostedRoom former = verifiedPlayer == null ? null : byVerifiedPlayer.put(verifiedPlayer, room);
        if (verifiedPlayer != null && former != null) {
            former.onMoved(verifiedPlayer);
        } else {
            playersPeak = Math.max(playersPeak, Math.min(players, maxClients));
        }
        return null;
    }

    synchronized void freeSeat(HostedRoom room, @Nullable String verifiedPlayer) {
        if (room.occupancy.goodbye == null) {
            room.occupancy.players--;
            players--;
            byVerifiedPlayer.remove(verifiedPlayer, room);
        }
    }

    synchronized boolean isSeatedIn(HostedRoom room, String verifiedPlayer) {
        return seatOf(verifiedPlayer) == room;
    }

    synchronized int playersIn(HostedRoom room) {
        return room.occupancy.players;
    }

    synchronized void endIfEmpty(HostedRoom room, long elapsedNanos) {
        if (room.occupancy.advance(elapsedNanos, draining)) {
            end(room, EMPTY);
        }
    }

    /** Frees the room's code and seats at once. The room ends in its next turn. */
    synchronized void end(HostedRoom room, Goodbye goodbye) {
        Occupancy occupancy = room.occupancy;
        if (occupancy.goodbye != null) {
            return;
        }
        occupancy.goodbye = goodbye;
        if (occupancy.players > 0) {
            endings.put(room.code, goodbye.reason());
        }
        byCode.remove(room.code);
        byVerifiedPlayer.values().removeIf(seat -> seat == room);
        players -= occupancy.players;
        occupancy.players = 0;
    }

    synchronized void onAbandoned(HostedRoom room) {
        if (rooms.contains(room)) {
            onClosed(room);
            hung.add(room);
        }
    }

    synchronized void onClosed(HostedRoom room) {
        hung.remove(room);
        if (rooms.contains(room)) {
            room.addCountersTo(ofClosedRooms);
            rooms = rooms.stream().filter(other -> other != room).toList();
        }
    }
}
