package dev.presage.prediction.internal;

import dev.presage.game.internal.Engine;
import dev.presage.game.internal.Service;
import dev.presage.game.internal.Ticks;
import java.time.Duration;
import java.util.Iterator;
import java.util.function.Supplier;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/** The {@code PendingInputs} of the other players whom this client predicts, and when they call for a rollback. */
@SuppressWarnings("NullAway.Init")
public final class ForwardedInputs extends Service {
    /** The most players whose inputs a server can make a client keep. */
    public static final int MAX_PLAYERS = 256;

    private static final Duration MOST_WAIT = Duration.ofMillis(100);
    private static final Duration MOST_CATCH_UP = Duration.ofMillis(250);

    private final Supplier<? extends HoldsInputs> factory;
    private final Int2ObjectHashMap<HoldsInputs> byPlayer = new Int2ObjectHashMap<>();
    private long serverTick = Long.MIN_VALUE;
    private long earliestChange = Long.MAX_VALUE;
    private boolean revised;
    private boolean wanted = true;
    private Engine engine;
    private PredictedActions actions;

    public ForwardedInputs(Supplier<? extends HoldsInputs> factory) {
        this.factory = factory;
    }

    /** Whether the player wants what is near predicted. The server is told, and decides. */
    public boolean isWanted() {
        return wanted;
    }

    public void setWanted(boolean isWanted) {
        wanted = isWanted;
    }

    /** Starts on what the server sent after one of its ticks. Returns false if something newer has come already. */
    public boolean beginMessage(long tick) {
        if (tick <= serverTick) {
            return false;
        }
        serverTick = tick;
        long forgotten = tick - engine.settings().tickRate();
        for (Iterator<HoldsInputs> each = byPlayer.values().iterator(); each.hasNext(); ) {
            if (InputRing.of(each.next()).newestTick() < forgotten) {
                each.remove();
            }
        }
        return true;
    }

    public void put(int playerId, long tick, int[] held, int pressMask, long pressNumber) {
        HoldsInputs inputs = of(playerId, tick - 1);
        if (inputs != null
                && ((ForwardedRing) InputRing.of(inputs)).put(tick, held, 0, pressMask, pressNumber)
                && tick <= engine.tick()) {
            earliestChange = Math.min(earliestChange, tick);
        }
    }

    /** Whether a tick has been simulated with an input that is now known to be wrong. */
    public boolean hasNews() {
        return earliestChange != Long.MAX_VALUE;
    }

    /** Whether the rollback in progress, or else the last, had news to take in. */
    public boolean wasRevised() {
        return revised;
    }

    /** Null in a game without contact. */
    @Nullable
    HoldsInputs of(int playerId, long lastTick) {
        HoldsInputs inputs = byPlayer.get(playerId);
        if (inputs == null && engine.game().contact().rule() != null && byPlayer.size() < MAX_PLAYERS) {
            inputs = factory.get();
            inputs.inputs =
                    new ForwardedRing(engine.game().input(), engine.settings().tickRate(), lastTick);
            byPlayer.put(playerId, inputs);
        }
        return inputs;
    }

    /**
     * Ticks up to a baseline are never replayed, so an effect that another player caused in them would go unheard. A
     * baseline that shows new actions therefore waits a moment for the inputs, and for one replay with them.
     */
    boolean holdsBack(long newest, long applied, boolean hasCaughtUp) {
        if (byPlayer.isEmpty() || applied == Long.MIN_VALUE || newest <= applied) {
            return false;
        }
        boolean awaitsInputs = serverTick < newest && newest - applied <= Ticks.in(MOST_WAIT, engine.settings());
        boolean awaitsReplay = earliestChange <= newest
                && !hasCaughtUp
                && newest - applied <= Ticks.in(MOST_CATCH_UP, engine.settings());
        return (awaitsInputs || awaitsReplay) && actions.hasOthersActions(newest);
    }

    void onReset() {
        revised = hasNews();
        earliestChange = Long.MAX_VALUE;
    }

    void clear() {
        byPlayer.clear();
        serverTick = Long.MIN_VALUE;
        earliestChange = Long.MAX_VALUE;
    }
}
