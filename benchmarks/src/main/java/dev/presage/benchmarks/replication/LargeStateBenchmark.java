package dev.presage.benchmarks.replication;

import com.artemis.Component;
import dev.presage.benchmarks.report.Benchmark;
import dev.presage.benchmarks.report.Meter;
import dev.presage.benchmarks.report.Table;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.game.NetGame;
import dev.presage.game.Simulation;
import dev.presage.schema.Replicated;
import dev.presage.server.NetServer;
import dev.presage.transport.Link;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** What a list and a tile map cost at their usual sizes and at ten times those, with a client that predicts them. */
public final class LargeStateBenchmark implements Benchmark {
    private static final int ITEMS = 100;
    private static final int TILES = 256 * 256;
    private static final int TIMES = 10;
    private static final int SNAPSHOTS = 300;
    private static final int ROUNDS = 7;
    private static final int JOINS = 9;
    private static final Duration SNAPSHOT = Duration.ofSeconds(1).dividedBy(30);

    /** An element. */
    public static final class Item {
        public int kind;
        public int count;
        public float wear;
    }

    /** Holds the list or the map. */
    public static final class Store extends Component {
        @Replicated(maxLength = TIMES * ITEMS)
        public final List<Item> items = new ArrayList<>();

        @Replicated(maxLength = TIMES * TILES)
        public byte[] tiles = {};
    }

    private record Size(String name, int items, int tiles) {}

    /** For each snapshot. */
    private record Cost(double bytes, double micros, double garbageBytes) {}

    @Override
    public void run(PrintWriter out) {
        Table table = new Table(
                "Collections and large state",
                "State",
                "Bytes an edit",
                "Idle, us",
                "Edited, us",
                "Garbage, bytes",
                "Memory, MB",
                "Join, s");
        measure(new Size("warm-up", ITEMS, TILES));
        for (Size size : List.of(
                new Size("None", 0, 0),
                new Size("List of 100", ITEMS, 0),
                new Size("List of 1,000", TIMES * ITEMS, 0),
                new Size("64 KiB of tiles", 0, TILES),
                new Size("640 KiB of tiles", 0, TIMES * TILES))) {
            table.row(measure(size));
        }
        table.print(out);
    }

    private static String[] measure(Size size) {
        long emptyBytes = Meter.liveBytes();
        try (FakeMatch match = start(size, Link.NONE, 1)) {
            FakeClient client = join(match);
            Store store =
                    match.server().getMapper(Store.class).get(client.player().entity());
            SplittableRandom random = new SplittableRandom(2);
            Runnable edit = () -> {
                if (size.items() > 0) {
                    store.items.get(random.nextInt(size.items())).count++;
                } else if (size.tiles() > 0) {
                    store.tiles[random.nextInt(size.tiles())]++;
                }
            };
            Cost idle = costOf(match, () -> {});
            Cost edited = costOf(match, edit);
            double megabytes = (double) (Meter.liveBytes() - emptyBytes) / 1e6;
            Reference.reachabilityFence(client);
            return new String[] {
                size.name(),
                Table.number(edited.bytes() - idle.bytes(), 1),
                Table.number(idle.micros(), 0),
                Table.number(edited.micros(), 0),
                Table.number(idle.garbageBytes(), 0) + " / " + Table.number(edited.garbageBytes(), 0),
                Table.number(megabytes, 1),
                Table.number(joinMillis(size) / 1e3, 1)
            };
        }
    }

    /** The least of several rounds, since noise only adds. */
    private static Cost costOf(FakeMatch match, Runnable beforeEachSnapshot) {
        NetServer server = match.server().getSystem(NetServer.class);
        Cost least = new Cost(Double.MAX_VALUE, Double.MAX_VALUE, Double.MAX_VALUE);
        for (int round = 0; round < ROUNDS; round++) {
            long bytes = server.stats().bytesSent();
            long garbage = Meter.allocatedBytes();
            long nanos = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            for (int i = 0; i < SNAPSHOTS; i++) {
                beforeEachSnapshot.run();
                match.run(SNAPSHOT);
            }
            least = new Cost(
                    (double) (server.stats().bytesSent() - bytes) / SNAPSHOTS,
                    Math.min(
                            least.micros(),
                            (double) (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - nanos)
                                    / 1e3
                                    / SNAPSHOTS),
                    Math.min(least.garbageBytes(), (double) (Meter.allocatedBytes() - garbage) / SNAPSHOTS));
        }
        return least;
    }

    private static double joinMillis(Size size) {
        long[] millis = new long[JOINS];
        for (int seed = 0; seed < JOINS; seed++) {
            try (FakeMatch match = start(size, Link.BAD, seed)) {
                join(match);
                millis[seed] = match.elapsed().toMillis();
            }
        }
        return (double) Meter.median(millis);
    }

    private static FakeClient join(FakeMatch match) {
        FakeClient client = match.connect("player", game(new Size("", 0, 0)), plugin -> plugin.diagnostics(false));
        Simulation simulation = client.world().getSystem(Simulation.class);
        match.runUntil(() -> simulation.localEntity() >= 0, Duration.ofMinutes(1));
        return client;
    }

    private static FakeMatch start(Size size, Link link, long seed) {
        return FakeMatch.of(game(size)).link(link).seed(seed).start();
    }

    /** The values are noise, which is the worst case: a real map compresses. */
    private static NetGame game(Size size) {
        return NetGame.named("store")
                .replicate(Store.class)
                .onJoin((world, player) -> {
                    SplittableRandom random = new SplittableRandom(1);
                    Store store = world.edit(player.spawn()).create(Store.class);
                    store.tiles = new byte[size.tiles()];
                    random.nextBytes(store.tiles);
                    for (int i = 0; i < size.items(); i++) {
                        Item item = new Item();
                        item.kind = random.nextInt();
                        item.count = random.nextInt();
                        item.wear = random.nextFloat();
                        store.items.add(item);
                    }
                })
                .build();
    }
}
