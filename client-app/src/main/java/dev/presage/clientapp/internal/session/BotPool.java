package dev.presage.clientapp.internal.session;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Bots, each with its own world and connection, all run by the thread that calls {@link #frame}. They join a few at a
 * time, so that neither the server's door nor the bots already playing are swamped.
 */
public final class BotPool implements AutoCloseable {
    private static final int MAX_JOINING = 32;
    private static final long LEAST_START_BUDGET_NANOS = 8_000_000;

    /** Any faster, and two cold JVMs on one machine starve each other while they compile. */
    private static final double STARTS_PER_SECOND = 20;

    private final long createdNanos = System.nanoTime();

    private final IntFunction<Client> factory;
    private final int size;
    private final List<Client> bots = new ArrayList<>();
    private final long[] lastFrameNanos;
    private int joined;
    private int ended;

    /** @param factory makes the bot with an index, from 0 */
    public BotPool(int size, IntFunction<Client> factory) {
        this.size = size;
        this.factory = factory;
        lastFrameNanos = new long[size];
    }

    public void frame() {
        long roundStart = System.nanoTime();
        int joining = 0;
        joined = 0;
        ended = 0;
        for (int i = 0; i < bots.size(); i++) {
            Client bot = bots.get(i);
            // A round of many bots takes long enough that each needs its own delta.
            long now = System.nanoTime();
            bot.frame((now - lastFrameNanos[i]) / 1e9f);
            lastFrameNanos[i] = now;
            joined += bot.hasJoined() ? 1 : 0;
            ended += bot.hasEnded() ? 1 : 0;
            joining += bot.net().playerId() == 0 && !bot.hasEnded() ? 1 : 0;
        }
        long start = System.nanoTime();
        // A fixed budget would start one bot a round, and so ever fewer a second as the rounds grow longer.
        long budgetNanos = Math.max(LEAST_START_BUDGET_NANOS, (start - roundStart) / 2);
        double due = Math.min(size, MAX_JOINING + (start - createdNanos) / 1e9 * STARTS_PER_SECOND);
        for (; bots.size() < due && joining < MAX_JOINING && System.nanoTime() - start < budgetNanos; joining++) {
            bots.add(factory.apply(bots.size()));
            lastFrameNanos[bots.size() - 1] = System.nanoTime();
        }
    }

    /** The bots that have been started. */
    public List<Client> bots() {
        return bots;
    }

    /** How many have ever been in the match. */
    public int joined() {
        return joined;
    }

    /** How many have failed, or lost their server for good. */
    public int ended() {
        return ended;
    }

    /** Whether every bot has either joined or failed to. */
    public boolean isSettled() {
        return bots.size() == size
                && bots.stream().allMatch(bot -> bot.hasJoined() || bot.hasEnded() || bot.hasLostServer());
    }

    @Override
    public void close() {
        bots.forEach(Client::close);
    }
}
