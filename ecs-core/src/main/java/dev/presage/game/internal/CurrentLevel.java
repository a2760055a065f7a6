package dev.presage.game.internal;

import com.artemis.Aspect;
import com.artemis.EntitySubscription;
import com.artemis.World;
import com.artemis.utils.IntBag;
import dev.presage.game.Levels;
import dev.presage.game.MatchSettings;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** One world's level: which it is, whether it is built, and the entities that building it made. */
@SuppressWarnings("NullAway.Init")
public final class CurrentLevel extends Service implements Levels, EntitySubscription.SubscriptionListener {
    private final BitSet builtEntities = new BitSet();
    private final List<Runnable> listeners = new ArrayList<>();
    private @Nullable MatchSettings requested;
    private int number;
    private long startTick;
    private long checksum;
    private boolean loading = true;
    private boolean building;
    private Engine engine;

    @Override
    protected void initialize() {
        world.getAspectSubscriptionManager().get(Aspect.all()).addSubscriptionListener(this);
    }

    /** Moves to a level that is yet to be built, and whose first tick follows {@code lastTick}. */
    public void enter(int levelNumber, MatchSettings settings, long lastTick) {
        number = levelNumber;
        startTick = lastTick;
        loading = true;
        requested = null;
        engine.setSettings(settings);
    }

    /** Ends the level, and deletes the entities that building it made. They go at the next flush. */
    public void unload() {
        loading = true;
        builtEntities.stream().forEach(world::delete);
        builtEntities.clear();
    }

    /** Runs the setup hooks, and then whatever else this side needs. Call {@link #tell} afterwards. */
    public void build(Runnable afterSetup) {
        engine.flush();
        builtEntities.clear();
        building = true;
        engine.mirrors().setBuildingLevel(true);
        try {
            engine.game()
                    .rules()
                    .setupHooks()
                    .forEach(hook -> engine.runHook("The onSetup hook", () -> hook.accept(world)));
            ToLongFunction<World> sum = engine.game().rules().levels().checksum();
            if (sum != null) {
                engine.runHook("The level's checksum", () -> checksum = sum.applyAsLong(world));
            }
            engine.mirrors().setBuildingLevel(false);
            loading = false;
            afterSetup.run();
        } finally {
            building = false;
        }
    }

    /** Tells the listeners that the level is built. */
    public void tell() {
        List.copyOf(listeners).forEach(listener -> engine.failures().call(Runnable::run, listener));
    }

    /** The last tick before this level. */
    public long startTick() {
        return startTick;
    }

    /** As it was just after setup; 0 if the game has none. */
    public long checksum() {
        return checksum;
    }

    /** Returns the settings that the game has asked to move to since the last call, if any. */
    public @Nullable MatchSettings takeRequest() {
        MatchSettings taken = requested;
        requested = null;
        return taken;
    }

    @Override
    public void change(MatchSettings settings) {
        if (!engine.side().isServer()) {
            if (engine.isSimulating() || engine.isReplaying()) {
                return;
            }
            throw new IllegalStateException(
                    "Only the server changes the level. Send it an event, and change the level in the event's handler.");
        }
        MatchSettings now = engine.settings();
        if (settings.tickRate() != now.tickRate() || settings.snapshotRate() != now.snapshotRate()) {
            throw new IllegalArgumentException("The new level has " + settings + ", but a match keeps its rates of "
                    + now.tickRate() + " and " + now.snapshotRate()
                    + ". Derive the new settings from Simulation.settings().");
        }
        requested = settings;
    }

    @Override
    public int number() {
        return number;
    }

    @Override
    public boolean isLoading() {
        return loading;
    }

    @Override
    public void onBuilt(Runnable listener) {
        listeners.add(listener);
        if (!loading && !building) {
            listener.run();
        }
    }

    @Override
    public void inserted(IntBag entities) {
        for (int i = 0; building && i < entities.size(); i++) {
            builtEntities.set(entities.get(i));
        }
    }

    @Override
    public void removed(IntBag entities) {
        for (int i = 0; i < entities.size(); i++) {
            builtEntities.clear(entities.get(i));
        }
    }
}
