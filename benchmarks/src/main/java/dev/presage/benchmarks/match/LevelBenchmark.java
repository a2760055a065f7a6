package dev.presage.benchmarks.match;

import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.systems.IteratingSystem;
import dev.presage.benchmarks.report.Benchmark;
import dev.presage.benchmarks.report.Meter;
import dev.presage.benchmarks.report.Table;
import dev.presage.client.ClientPlugin;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.game.Levels;
import dev.presage.game.MatchSettings;
import dev.presage.game.NetGame;
import dev.presage.game.NetGameBuilder;
import dev.presage.game.Player;
import dev.presage.game.Simulation;
import dev.presage.pose.PredictedPose;
import dev.presage.schema.Replicated;
import dev.presage.server.NetServer;
import dev.presage.transport.Link;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** What the roster, the players' data and a change of level cost, in a usual match and in one ten times as large. */
public final class LevelBenchmark implements Benchmark {
    private static final int PROPS_PER_PLAYER = 8;
    private static final float SPACING = 100;
    private static final float VIEW_RADIUS = 450;
    private static final int STEADY_SECONDS = 4;
    private static final int CHANGES = 3;
    private static final Duration SETTLING = Duration.ofSeconds(2);

    /** A scoreboard's line. */
    public static final class Seat extends Component {
        @Replicated
        public int team;

        @Replicated
        public int score;
    }

    /** Keeps characters moving, so that data lies among entities that change. */
    @SuppressWarnings("NullAway.Init")
    @All(PredictedPose.class)
    static final class Pacer extends IteratingSystem {
        private Simulation simulation;
        private ComponentMapper<PredictedPose> poses;

        @Override
        protected void process(int entity) {
            if (simulation.isControlled(entity)) {
                poses.get(entity).y =
                        (float) Math.sin(simulation.tick() / 30.0 + simulation.ownerPlayerId(entity)) * SPACING;
            }
        }
    }

    @Override
    public void run(PrintWriter out) {
        Table table = new Table(
                "Roster and levels",
                "Players",
                "Props",
                "Player data",
                "Bytes/s to a client",
                "Change: server ms",
                "Change: all loaded, ms",
                "Change: bytes to a client",
                "Heap growth per change, kB");
        for (int players : new int[] {26, 256}) {
            measure(table, players, false);
            measure(table, players, true);
        }
        table.print(out);
    }

    private static NetGame game(int players, boolean withData) {
        NetGameBuilder rules = NetGame.named("levels")
                .simulate(Pacer::new)
                .onStart(world -> {
                    for (int i = 0; i < players * PROPS_PER_PLAYER; i++) {
                        world.edit(world.create()).create(PredictedPose.class).x = i * SPACING / PROPS_PER_PLAYER;
                    }
                })
                .onLoaded((world, player) ->
                        world.getMapper(PredictedPose.class).get(player.spawn()).x = player.id() * SPACING);
        return (withData ? rules.playerData(Seat.class) : rules).build();
    }

    private static void measure(Table table, int players, boolean withData) {
        NetGame game = game(players, withData);
        FakeMatch.of(game)
                .link(Link.TYPICAL)
                .server(plugin -> plugin.viewRadius(VIEW_RADIUS))
                .play(match -> {
                    List<FakeClient> clients = new ArrayList<>();
                    for (int i = 0; i < players; i++) {
                        clients.add(match.connect("player " + i, game, ClientPlugin::ignoreRemoteEntities)
                                .setFrameRate(30));
                    }
                    match.run(SETTLING.multipliedBy(2));
                    NetServer server = match.server().getSystem(NetServer.class);
                    long before = server.stats().bytesSent();
                    match.run(Duration.ofSeconds(STEADY_SECONDS));
                    double steady = (double) (server.stats().bytesSent() - before) / STEADY_SECONDS / players;

                    long[] serverNanos = new long[CHANGES];
                    long[] loadedMillis = new long[CHANGES];
                    change(match, serverNanos, loadedMillis, 0);
                    long heap = Meter.liveBytes();
                    before = server.stats().bytesSent();
                    for (int i = 0; i < CHANGES; i++) {
                        change(match, serverNanos, loadedMillis, i);
                    }
                    double perChange = (double) (server.stats().bytesSent() - before) / CHANGES / players;
                    table.row(
                            Table.number(clients.size(), 0),
                            Table.number((double) players * PROPS_PER_PLAYER, 0),
                            withData ? "yes" : "no",
                            Table.number(steady, 0),
                            Table.number(Meter.median(serverNanos) / 1e6, 2),
                            Table.number((double) Meter.median(loadedMillis), 0),
                            Table.number(perChange - steady * (double) SETTLING.toSeconds(), 0),
                            Table.number((double) (Meter.liveBytes() - heap) / CHANGES / 1000, 0));
                });
    }

    /** Changes the level, and runs for {@link #SETTLING}. */
    private static void change(FakeMatch match, long[] serverNanos, long[] loadedMillis, int round) {
        Simulation simulation = match.server().getSystem(Simulation.class);
        Levels levels = simulation.levels();
        int next = levels.number() + 1;
        Duration start = match.elapsed();
        levels.change(MatchSettings.defaults().withSeed(next));
        // The condition is asked after every frame, so the last interval is the server's frame that changed the level.
        long[] lastNanos = {ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime()};
        match.runUntil(
                () -> {
                    long nanos = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
                    serverNanos[round] = nanos - lastNanos[0];
                    lastNanos[0] = nanos;
                    return levels.number() == next;
                },
                SETTLING);
        match.runUntil(() -> simulation.players().stream().noneMatch(Player::isLoading), SETTLING);
        loadedMillis[round] = match.elapsed().minus(start).toMillis();
        match.run(SETTLING.minus(match.elapsed().minus(start)));
    }
}
