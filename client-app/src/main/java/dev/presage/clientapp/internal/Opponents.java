package dev.presage.clientapp.internal;

import dev.presage.client.ClientPlugin;
import dev.presage.clientapp.internal.input.DefaultBot;
import dev.presage.clientapp.internal.session.BotPool;
import dev.presage.clientapp.internal.session.Client;
import dev.presage.clientapp.internal.session.FrameClock;
import dev.presage.game.NetGame;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** The bots in a hosted match. They are whole clients, so that they see what they aim at, on a thread of their own. */
final class Opponents implements AutoCloseable {
    private static final List<String> NAMES =
            List.of("Juniper", "Basil", "Clover", "Rowan", "Sorrel", "Hazel", "Fennel");
    private static final double FRAMES_PER_SECOND = 30;
    private static final int CLOSE_TIMEOUT_SECONDS = 3;

    private final CompletableFuture<Boolean> playing;
    private volatile boolean closing;

    Opponents(NetGame game, String address, int count, long seed) {
        BotPool swarm = new BotPool(
                count,
                index -> new Client(
                        ClientPlugin.connect(game, address).name(nameOf(index)),
                        DefaultBot.orGamesOwn(game, seed + 1 + index),
                        false));
        playing = Background.supply("presage-opponents", () -> play(swarm));
    }

    void checkAlive() {
        if (playing.isDone()) {
            Background.resultOf(playing);
        }
    }

    @Override
    public void close() {
        closing = true;
        playing.exceptionally(failure -> false)
                .completeOnTimeout(false, CLOSE_TIMEOUT_SECONDS, TimeUnit.SECONDS)
                .join();
    }

    private boolean play(BotPool swarm) {
        try (swarm) {
            FrameClock clock = new FrameClock(FRAMES_PER_SECOND);
            while (!closing) {
                clock.awaitFrame();
                swarm.frame();
            }
            return true;
        }
    }

    private static String nameOf(int index) {
        return NAMES.get(index % NAMES.size()) + (index < NAMES.size() ? "" : " " + (1 + index / NAMES.size()));
    }
}
