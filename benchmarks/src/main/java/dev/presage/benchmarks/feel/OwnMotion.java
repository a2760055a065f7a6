package dev.presage.benchmarks.feel;

import com.artemis.World;
import dev.presage.client.ConnectionState;
import dev.presage.client.NetClient;
import dev.presage.game.InputSystem;
import dev.presage.game.Player;
import dev.presage.game.Simulation;
import dev.presage.prediction.Correction;
import dev.presage.prediction.PredictedWorld;
import dev.presage.server.NetServer;
import dev.presage.transport.Link;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * What became of the input of a lone bot that changes keys and taps four times a second.
 *
 * @param visiblePerMinute corrections of more than one unit
 * @param exactPercent the share of snapshots that confirmed the prediction bit for bit
 */
record OwnMotion(
        double correctionsPerMinute,
        double visiblePerMinute,
        double largestCorrection,
        double exactPercent,
        int pressesLostOrDoubled,
        double waitMillis,
        double lockSeconds) {
    private static final float VISIBLE_UNITS = 1;
    private static final Duration SETTLING = Duration.ofSeconds(2);

    /** Over the seeds: the sum of the presses, the greatest correction and time to lock, and the means of the rest. */
    static OwnMotion measure(Link link, int frameRate, Effort effort) {
        List<OwnMotion> runs = effort.repeat(seed -> play(link, frameRate, effort, seed));
        return new OwnMotion(
                Means.of(runs, OwnMotion::correctionsPerMinute),
                Means.of(runs, OwnMotion::visiblePerMinute),
                runs.stream().mapToDouble(OwnMotion::largestCorrection).max().orElseThrow(),
                Means.of(runs, OwnMotion::exactPercent),
                runs.stream().mapToInt(OwnMotion::pressesLostOrDoubled).sum(),
                Means.of(runs, OwnMotion::waitMillis),
                runs.stream().mapToDouble(OwnMotion::lockSeconds).max().orElseThrow());
    }

    private static OwnMotion play(Link link, int frameRate, Effort effort, long seed) {
        try (Testbed testbed = effort.opener().open(Walkers.GAME, server -> {}, link, seed)) {
            Bot bot = new Bot(testbed, seed);
            World client = testbed.connect(frameRate, plugin -> {}, bot);
            double joinSeconds = testbed.seconds();
            List<Correction> corrections = new ArrayList<>();
            client.getSystem(PredictedWorld.class).onCorrection(corrections::add);
            testbed.run(effort.length());
            bot.playing = false;
            testbed.run(SETTLING);

            NetClient net = client.getSystem(NetClient.class);
            if (net.state() != ConnectionState.CONNECTED) {
                throw new IllegalStateException("The bot is not in the match. " + net.status());
            }
            World server = testbed.server();
            Player player = server.getSystem(Simulation.class).players().get(0);
            double minutes = (double) effort.length().toMillis() / 60_000;
            return new OwnMotion(
                    corrections.size() / minutes,
                    (double) corrections.stream()
                                    .filter(each -> each.distance() > VISIBLE_UNITS)
                                    .count()
                            / minutes,
                    corrections.stream().mapToDouble(Correction::distance).max().orElse(0),
                    100 - 100.0 * corrections.size() / (double) net.stats().snapshots(),
                    Math.abs(server.getMapper(Walkers.Taps.class).get(player.entity()).count - bot.taps),
                    server.getSystem(NetServer.class)
                            .statsOf(player)
                            .orElseThrow()
                            .meanInputWaitMillis(),
                    bot.firstSeconds - joinSeconds);
        }
    }

    private static final class Bot extends InputSystem<Walkers.Keys> {
        private static final int DIRECTIONS = 9;

        private final Testbed testbed;
        private final SplittableRandom random;
        private boolean playing = true;
        private float untilChangeSeconds;
        private int direction = DIRECTIONS / 2;
        private int taps;

        /** Input counts from the frame in which the clock locks. */
        private double firstSeconds = Double.POSITIVE_INFINITY;

        Bot(Testbed testbed, long seed) {
            super(Walkers.Keys.class);
            this.testbed = testbed;
            random = new SplittableRandom(seed);
        }

        @Override
        protected void sample(Walkers.Keys keys) {
            firstSeconds = Math.min(firstSeconds, testbed.seconds());
            untilChangeSeconds -= world.delta;
            if (playing && untilChangeSeconds <= 0) {
                untilChangeSeconds = Math.max(untilChangeSeconds, -world.delta) + random.nextFloat(0.15f, 0.35f);
                direction = (direction + random.nextInt(1, DIRECTIONS)) % DIRECTIONS;
                keys.moveX = direction % 3 - 1;
                keys.moveY = Math.floorDiv(direction, 3) - 1;
                keys.tap = true;
                taps++;
            }
        }
    }
}
