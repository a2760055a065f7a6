package dev.presage.benchmarks.load;

import com.artemis.World;
import com.artemis.WorldConfigurationBuilder;
import dev.presage.client.ClientPlugin;
import dev.presage.client.ConnectionState;
import dev.presage.client.NetClient;
import dev.presage.demo.arena.Arena;
import dev.presage.security.ServerKey;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.concurrent.TimeUnit;

/** Bots that keep opening rooms and leaving them, on the calling thread. Some name no room, and some fall silent. */
final class RoomChurn {
    static final int ROOM_SIZE = 2;

    private static final long FRAME_MILLIS = 50;
    private static final long ARRIVAL_NANOS = 500_000_000;
    private static final long STAY_NANOS = 5_000_000_000L;

    /** As long as any client's join may take. */
    private static final long LONGEST_JOIN_NANOS = 10_000_000_000L;

    /** Long enough for the server to give up on a silent bot first. */
    private static final long SILENT_STAY_NANOS = 4_000_000_000L;

    private record Bot(World world, long sinceNanos, boolean fallsSilent) {}

    private final String address;
    private final ServerKey key;
    private final ArrayDeque<Bot> bots = new ArrayDeque<>();
    private long started;
    private long failed;

    RoomChurn(String address, ServerKey key) {
        this.address = address;
        this.key = key;
    }

    long started() {
        return started;
    }

    /** Bots that were not in a match when their time came to leave. */
    long failed() {
        return failed;
    }

    /** Returns once the last bot has left. */
    void run(Duration length) throws InterruptedException {
        long lastNanos = System.nanoTime();
        long endNanos = lastNanos + length.toNanos();
        long arrivalNanos = lastNanos;
        while (lastNanos - endNanos < 0 || !bots.isEmpty()) {
            TimeUnit.MILLISECONDS.sleep(FRAME_MILLIS);
            long nowNanos = System.nanoTime();
            float delta = (float) ((double) (nowNanos - lastNanos) / 1e9);
            lastNanos = nowNanos;
            bots.removeIf(bot -> !play(bot, nowNanos, delta));
            if (nowNanos - endNanos < 0 && nowNanos - arrivalNanos >= ARRIVAL_NANOS) {
                arrivalNanos = nowNanos;
                bots.add(newBot());
            }
        }
    }

    /** Returns false once the bot has left. */
    private boolean play(Bot bot, long nowNanos, float delta) {
        long stayedNanos = nowNanos - bot.sinceNanos;
        ConnectionState state = bot.world.getSystem(NetClient.class).state();
        if (stayedNanos < (state == ConnectionState.CONNECTING ? LONGEST_JOIN_NANOS : STAY_NANOS)) {
            bot.world.setDelta(delta);
            bot.world.process();
            return true;
        }
        if (bot.fallsSilent && stayedNanos < STAY_NANOS + SILENT_STAY_NANOS) {
            return true;
        }
        failed += state == ConnectionState.CONNECTED ? 0 : 1;
        bot.world.dispose();
        return false;
    }

    private Bot newBot() {
        long number = started++;
        long pair = number / ROOM_SIZE;
        ClientPlugin plugin = ClientPlugin.connect(Arena.GAME, address)
                .token(key.issue("bot " + number))
                .ignoreRemoteEntities();
        if (pair % 8 != 0) {
            plugin.room("soak-" + pair);
        }
        World world = new World(new WorldConfigurationBuilder()
                .with(plugin)
                .with(Arena.GAME.newBot(number).orElseThrow())
                .build());
        return new Bot(world, System.nanoTime(), number % 5 == 0);
    }
}
