package dev.presage.fakematch;

import dev.presage.client.ClientPlugin;
import dev.presage.game.MatchSettings;
import dev.presage.game.NetGame;
import dev.presage.game.internal.GameDefinition;
import dev.presage.recordfile.internal.RecordFile;
import dev.presage.recordfile.internal.UnreadableException;
import dev.presage.recording.Recording;
import dev.presage.server.RoomHostBuilder;
import dev.presage.server.ServerPlugin;
import dev.presage.transport.Link;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Sets up a {@link FakeMatch}. */
public final class FakeMatchBuilder {
    NetGame game;
    long seed = 1;
    Link link = Link.CLEAN;
    MatchSettings settings = MatchSettings.defaults();
    long startTick;
    boolean encrypted;

    @Nullable
    RecordFile replayed;

    @Nullable
    Path recording;

    @Nullable
    Consumer<RoomHostBuilder> roomSetup;

    Consumer<ServerPlugin> serverSetup = plugin -> {};
    Consumer<ClientPlugin> clientSetup = plugin -> {};

    FakeMatchBuilder(NetGame game) {
        this.game = game;
    }

    /** Decides every loss, delay and frame phase; 1 by default. The game's own seed is in its settings. */
    public FakeMatchBuilder seed(long linkSeed) {
        seed = linkSeed;
        return this;
    }

    /** Each client's link to begin with; {@link Link#CLEAN} by default. */
    public FakeMatchBuilder link(Link conditions) {
        link = conditions;
        return this;
    }

    public FakeMatchBuilder settings(MatchSettings matchSettings) {
        settings = matchSettings;
        return this;
    }

    /** Starts as a server that has been up for this many ticks. Network ids and sequence numbers start there too. */
    public FakeMatchBuilder startTick(long tick) {
        if (tick < 0 || tick > 1L << 36) {
            throw new IllegalArgumentException("The start tick is " + tick + ". Choose one from 0 to 2^36.");
        }
        startTick = tick;
        return this;
    }

    /** Gives the server a key and each client a token. Without them, a damaged packet may pass for a good one. */
    public FakeMatchBuilder encrypted() {
        encrypted = true;
        return this;
    }

    /** Records the match to a new file, which is whole once the match is closed or its server is restarted. */
    public FakeMatchBuilder record(Path file) {
        recording = file;
        return this;
    }

    /**
     * Has a recording steer the server, with its settings, joins, inputs and events. The rules may differ from those that
     * recorded it, as long as the game's name, input and client events are the same.
     *
     * @throws IllegalArgumentException if they are not
     */
    public FakeMatchBuilder replay(Recording recorded) {
        RecordFile file = RecordFile.of(recorded);
        try {
            game = file.requireSameControls(GameDefinition.of(game));
        } catch (UnreadableException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
        replayed = file;
        return this;
    }

    /** Configures the server's plugin, as a real server would. */
    public FakeMatchBuilder server(Consumer<ServerPlugin> setup) {
        serverSetup = serverSetup.andThen(setup);
        return this;
    }

    /**
     * Makes the server a host of rooms, configured as a real one would be. A room that throws ends alone here too, without
     * failing the test: look at its {@code failure()}, or at its clients.
     */
    public FakeMatchBuilder rooms(Consumer<RoomHostBuilder> setup) {
        roomSetup = roomSetup == null ? setup : roomSetup.andThen(setup);
        return this;
    }

    /** Configures the plugin of every client. */
    public FakeMatchBuilder clients(Consumer<ClientPlugin> setup) {
        clientSetup = clientSetup.andThen(setup);
        return this;
    }

    /** Starts the server. Prefer {@link #play}, which adds the seed and the tick to a test's own failures too. */
    public FakeMatch start() {
        if (roomSetup != null && (recording != null || replayed != null)) {
            throw new IllegalStateException("A recording is of one match. Record each room through its own plugin, in"
                    + " RoomHostBuilder.worlds, and replay it without rooms.");
        }
        return new FakeMatch(this);
    }

    /** Starts the server, runs a test against it, and disposes of the worlds. A failure names the seed and the tick. */
    public void play(Consumer<FakeMatch> test) {
        try (FakeMatch match = start()) {
            match.check(() -> test.accept(match));
        }
    }
}
