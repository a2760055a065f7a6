package dev.presage.game.internal;

import dev.presage.game.Roster;
import dev.presage.game.RosterEntry;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/** One world's {@link Roster}. The server, a client's connection or a playback fills it. */
@SuppressWarnings("NullAway.Init")
public final class RosterTable extends Service implements Roster {
    private final List<RosterEntry> entries = new ArrayList<>();
    private final List<RosterEntry> view = Collections.unmodifiableList(entries);
    private final Int2ObjectHashMap<RosterEntry> byId = new Int2ObjectHashMap<>();
    private final List<Consumer<RosterEntry>> joinListeners = new ArrayList<>();
    private final List<Consumer<RosterEntry>> leaveListeners = new ArrayList<>();
    private final ArrayDeque<Runnable> news = new ArrayDeque<>();
    private Engine engine;

    /** Lists a player who is not listed. Listeners hear of it in {@link #tell}. */
    public void add(RosterEntry entry) {
        // A playback that seeks backwards meets earlier players after later ones.
        int place = entries.size();
        while (place > 0 && entries.get(place - 1).id() > entry.id()) {
            place--;
        }
        entries.add(place, entry);
        byId.put(entry.id(), entry);
        joinListeners.forEach(listener -> news.add(() -> engine.failures().call(listener, entry)));
    }

    /** Lists a player of whom a server or a recording has told. */
    public RemotePlayer addRemote(int id, String name, int dataNetworkId) {
        RemotePlayer player = new RemotePlayer(world, id, name, dataNetworkId);
        add(player);
        return player;
    }

    /** Takes a listed player off. Listeners hear of it in {@link #tell}. */
    public void remove(RosterEntry entry) {
        entries.remove(entry);
        byId.remove(entry.id());
        leaveListeners.forEach(listener -> news.add(() -> engine.failures().call(listener, entry)));
    }

    public void clear() {
        while (!entries.isEmpty()) {
            remove(entries.get(entries.size() - 1));
        }
    }

    public boolean hasNews() {
        return !news.isEmpty();
    }

    /** Calls the listeners, apart from any change, so that one which seeks leaves the list whole. */
    public void tell() {
        while (!news.isEmpty()) {
            news.remove().run();
        }
    }

    @Override
    public List<RosterEntry> entries() {
        return view;
    }

    @Override
    public @Nullable RosterEntry entry(int playerId) {
        return byId.get(playerId);
    }

    @Override
    public void onJoin(Consumer<RosterEntry> listener) {
        joinListeners.add(listener);
    }

    @Override
    public void onLeave(Consumer<RosterEntry> listener) {
        leaveListeners.add(listener);
    }
}
