package dev.presage.client;

import com.artemis.BaseSystem;
import dev.presage.cause.internal.DiagnosticsSwitch;
import dev.presage.client.internal.LevelLoader;
import dev.presage.game.EventOverflowException;
import dev.presage.game.MatchSettings;
import dev.presage.transport.Link;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Function;

/** A client's connection, for its systems and its host: {@code world.getSystem(NetClient.class)}. */
public final class NetClient extends BaseSystem {
    private final ClientLoop loop;
    private final DiagnosticsSwitch diagnostics;
    private final ClientStats stats;

    NetClient(ClientLoop loop, DiagnosticsSwitch diagnostics) {
        this.loop = loop;
        this.diagnostics = diagnostics;
        stats = new ClientStats(loop);
    }

    public ConnectionState state() {
        return loop.state();
    }

    /** A sentence about the state, fit to show to the player. After a failure it names the cause and the remedy. */
    public String status() {
        return loop.status();
    }

    /** Whether the server has said goodbye and not come back. One that has crashed or is out of reach is only silent. */
    public boolean hasServerShutDown() {
        return loop.hasServerShutDown();
    }

    public void onStateChange(Consumer<ConnectionState> listener) {
        loop.stateListeners.add(listener);
    }

    /** The code by which others can join this client's room, once it is in one. */
    public Optional<String> room() {
        return loop.room().isEmpty() ? Optional.empty() : Optional.of(loop.room());
    }

    /** As {@code Player.id()} on the server, or 0 before joining. */
    public int playerId() {
        return loop.playerId();
    }

    /**
     * Sends a declared event, reliably and in order. It may be called before the client has joined.
     *
     * @throws EventOverflowException if too many events are unacknowledged
     */
    public void send(Record event) {
        if (loop.hasEnded()) {
            throw new IllegalStateException("This event cannot be sent, since the connection has ended. " + status());
        }
        loop.events.send(event);
    }

    /** As {@code Simulation.onEvent}. Listeners run after Presage's systems, before the game's others. */
    public <T extends Record> void onEvent(Class<T> type, Consumer<T> listener) {
        loop.client.engine().listen(type, listener);
    }

    /**
     * Loads each level at the game's own pace before its setup hooks run, while the connection, the roster and the
     * players' data carry on. Set it before the first frame to load the first level too. Both functions are called on the
     * world's thread. If either fails, the client leaves as {@link ConnectionState#FAILED}.
     *
     * @param load starts the work, on another thread or over later frames
     * @param install takes the result just before the setup hooks, unless the server has moved on to another level
     */
    public <T> void setLevelLoader(
            Function<MatchSettings, ? extends Future<? extends T>> load, Consumer<? super T> install) {
        loop.events.level.setLoader(new LevelLoader<>(load, install));
    }

    /** Degrades the connection from now on. */
    public void setLink(Link link) {
        loop.transport().degrade(link);
    }

    /** Starts or stops asking the server for the cause of each correction, from the next frame on. */
    public void setDiagnostics(boolean on) {
        diagnostics.choose(on);
    }

    /** Whether diagnostics are switched on. */
    public boolean isDiagnosing() {
        return diagnostics.isOn();
    }

    /** A live view, which makes no garbage however often it is read. */
    public ClientStats stats() {
        return stats;
    }

    /**
     * Says goodbye and closes the connection. Disposing the world does this too. Events that were sent before reach
     * the server first: while any is unacknowledged, this blocks, for 2 s at most.
     */
    public void leave() {
        loop.leave();
    }

    @Override
    protected void processSystem() {}
}
