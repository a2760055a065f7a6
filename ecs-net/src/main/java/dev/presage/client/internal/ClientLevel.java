package dev.presage.client.internal;

import dev.presage.clientworld.internal.ClientWorld;
import dev.presage.connection.internal.LevelLoaded;
import dev.presage.connection.internal.NewLevel;
import dev.presage.connection.internal.PlainText;
import dev.presage.connection.internal.SessionNotices;
import dev.presage.connection.internal.Welcome;
import dev.presage.event.internal.EventChannel;
import dev.presage.game.EventOverflowException;
import dev.presage.game.GameRuleException;
import dev.presage.game.MatchSettings;
import dev.presage.game.RosterEntry;
import dev.presage.game.internal.CurrentLevel;
import dev.presage.prediction.internal.InputRing;
import dev.presage.wire.internal.MalformedException;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes a client from level to level: it clears the old one, has the new one loaded and built, and tells the server. */
public final class ClientLevel {
    private static final Logger LOG = LoggerFactory.getLogger(ClientLevel.class);
    private static final int MAX_FAILURE_CHARS = 300;

    private final ClientWorld client;
    private final CurrentLevel level;
    private final EventChannel events;
    private @Nullable LevelLoader<?> loader;
    private @Nullable LevelLoader<?> busyLoader;
    private @Nullable String failure;
    private int playerId;
    private int ownDataNetworkId;
    private long lastStaleTick;
    private boolean owesEntered;
    private boolean owesLoaded;
    private boolean admitted;

    ClientLevel(ClientWorld client, EventChannel events) {
        this.client = client;
        this.events = events;
        level = client.level();
    }

    public void setLoader(LevelLoader<?> gameLoader) {
        loader = gameLoader;
    }

    public boolean hasLoader() {
        return loader != null;
    }

    /** Why the game could not load or build the level, or null. */
    public @Nullable String failure() {
        return failure;
    }

    /** Starts a session, at the level that its welcome names. */
    void join(Welcome welcome, long tick) {
        // A game that knows nothing of levels may count on its setup entities outliving a restart of the server.
        if (level.number() > 1
                || welcome.level() > 1
                || !client.engine().game().rules().levels().loadedHooks().isEmpty()) {
            level.unload();
        }
        client.roster().clear();
        playerId = welcome.playerId();
        ownDataNetworkId = welcome.dataNetworkId();
        lastStaleTick = Long.MIN_VALUE;
        admitted = false;
        owesEntered = false;
        owesLoaded = welcome.loading();
        client.join(welcome.level(), welcome.settings(), playerId, tick, welcome.joinTick());
        load(welcome.loading() ? loader : null);
    }

    /** Throws {@link MalformedException} unless the match can move to this level. */
    void check(NewLevel next) {
        MatchSettings now = client.engine().settings();
        if (next.number() <= level.number()
                || next.settings().tickRate() != now.tickRate()
                || next.settings().snapshotRate() != now.snapshotRate()) {
            throw new MalformedException("the level cannot follow the current one");
        }
    }

    void change(NewLevel next) {
        lastStaleTick = next.startTick();
        owesEntered = true;
        owesLoaded = true;
        // Before any of the game's code runs, as what that sends belongs to the new level.
        sendEntered(next.number());
        client.leaveLevel(next.number(), next.settings(), next.startTick());
        load(loader);
    }

    /** Builds the level, if it is waiting for a load that has now finished. */
    void buildIfLoaded() {
        try {
            if (busyLoader != null && busyLoader.tryInstall()) {
                busyLoader = null;
                build();
            }
        } catch (ExecutionException e) {
            fail(e);
        }
    }

    /** Queues what the server has yet to hear. Call it after prediction, so that the newest input is a fresh one. */
    void report() {
        sendEntered(level.number());
        if (owesLoaded && !level.isLoading()) {
            InputRing inputs = client.sampler().ring();
            owesLoaded = !offer(new LevelLoaded(
                            level.number(),
                            level.checksum(),
                            inputs.newestTick(),
                            inputs.presses().end())
                    .toBytes());
        }
    }

    /** Whether the roster has yet shown this player in a level. */
    public boolean isAdmitted() {
        if (!admitted) {
            RosterEntry own = client.roster().entry(playerId);
            admitted = own != null && !own.isLoading() && !level.isLoading();
        }
        return admitted;
    }

    /** Whether a snapshot is from a level that has ended. */
    boolean isStale(long snapshotTick) {
        return snapshotTick <= lastStaleTick;
    }

    /** The player owns their data for its private fields. Only the server changes it, so it is not predicted. */
    boolean isOwnData(int networkId) {
        return networkId == ownDataNetworkId;
    }

    private void load(@Nullable LevelLoader<?> gameLoader) {
        busyLoader = gameLoader;
        if (gameLoader == null) {
            build();
            return;
        }
        try {
            gameLoader.start(client.engine().settings());
        } catch (ExecutionException e) {
            fail(e);
        }
    }

    private void build() {
        try {
            client.buildLevel();
        } catch (GameRuleException e) {
            client.engine().failures().add(e);
            failure = "The match could not be set up. " + e.getMessage();
        }
    }

    private void fail(ExecutionException e) {
        LOG.debug("The loader's failure in full", e);
        busyLoader = null;
        failure = "The level could not be loaded: "
                + PlainText.line(Objects.requireNonNullElse(e.getCause(), e).toString(), MAX_FAILURE_CHARS);
    }

    private void sendEntered(int number) {
        owesEntered = owesEntered && !offer(SessionNotices.entered(number));
    }

    /** Returns false while the game's own events fill the queue. */
    private boolean offer(byte[] notice) {
        try {
            events.enqueue(notice);
            return true;
        } catch (EventOverflowException e) {
            return false;
        }
    }
}
