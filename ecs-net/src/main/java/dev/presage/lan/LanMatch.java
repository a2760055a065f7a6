package dev.presage.lan;

import dev.presage.connection.internal.PlainText;
import java.util.Optional;

/**
 * One match in a list: what a host publishes, and what a search finds. Anyone on the network can claim anything, so each
 * text is cut to one plain line of 64 chars. Immutable.
 */
public final class LanMatch {
    static final int MAX_TEXT_CHARS = 64;
    static final int MAX_COUNT = 0xFFFF;

    private final String address;
    private final String gameName;
    private final String title;
    private final String room;
    private final int players;
    private final int maxPlayers;
    private final boolean needsToken;

    LanMatch(
            String address,
            String gameName,
            String title,
            String room,
            int players,
            int maxPlayers,
            boolean needsToken) {
        this.address = address;
        this.gameName = PlainText.line(gameName, MAX_TEXT_CHARS);
        this.title = PlainText.line(title, MAX_TEXT_CHARS);
        this.room = PlainText.line(room, MAX_TEXT_CHARS);
        this.players = players;
        this.maxPlayers = maxPlayers;
        this.needsToken = needsToken;
    }

    /**
     * A match for a host to publish.
     *
     * @param gameName as {@code NetGame.name()}
     * @param title what tells it from others in a list, such as the host's name
     */
    public static LanMatch of(String gameName, String title, int players, int maxPlayers) {
        if (Math.min(players, maxPlayers) < 0 || Math.max(players, maxPlayers) > MAX_COUNT) {
            throw new IllegalArgumentException("A match cannot have " + players + " of " + maxPlayers
                    + " players. Give counts from 0 to " + MAX_COUNT + ".");
        }
        return new LanMatch("", gameName, title, "", players, maxPlayers, false);
    }

    /** This match as one room of a server that has several. Publishing it tells the whole network the code. */
    public LanMatch inRoom(String code) {
        return new LanMatch(address, gameName, title, code, players, maxPlayers, needsToken);
    }

    /** This match with a note on whether its server has a key. */
    public LanMatch needingToken(boolean needed) {
        return new LanMatch(address, gameName, title, room, players, maxPlayers, needed);
    }

    /** The {@code host:port} for {@code ClientPlugin.connect}. It is empty unless a search has found this match. */
    public String address() {
        return address;
    }

    public String gameName() {
        return gameName;
    }

    public String title() {
        return title;
    }

    /** The room's code, unless the server has only this match. */
    public Optional<String> room() {
        return room.isEmpty() ? Optional.empty() : Optional.of(room);
    }

    public int players() {
        return players;
    }

    public int maxPlayers() {
        return maxPlayers;
    }

    public boolean needsToken() {
        return needsToken;
    }

    /** One line, fit to show. */
    @Override
    public String toString() {
        return title + ": " + gameName + ", " + players + " of " + maxPlayers + " players"
                + (needsToken ? ", token needed" : "")
                + (address.isEmpty() ? "" : ", at " + address)
                + (room.isEmpty() ? "" : ", room " + room);
    }
}
