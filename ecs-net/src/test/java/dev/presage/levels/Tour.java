package dev.presage.levels;

import com.artemis.Aspect;
import com.artemis.BaseSystem;
import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.World;
import com.artemis.annotations.All;
import com.artemis.systems.IteratingSystem;
import com.artemis.utils.IntBag;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.fakematch.Walking;
import dev.presage.game.EventTiming;
import dev.presage.game.Levels;
import dev.presage.game.NetGame;
import dev.presage.game.NetGameBuilder;
import dev.presage.game.Player;
import dev.presage.game.Rewindable;
import dev.presage.game.Roster;
import dev.presage.game.Simulation;
import dev.presage.pose.PredictedPose;
import dev.presage.schema.Replicated;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A game of corridors of any width, in which everything says which one it came from. A checked-in recording needs it as it is. */
public final class Tour {
    public static final NetGame GAME = rules().build();

    /** The join request. */
    public record Ticket(String password, int team) {}

    /** Asks for the next level. */
    public record Travel(int width) {}

    /** Kept across levels, both ways. */
    public record Chat(String text) {}

    /** From a client, with the width that it saw; it scores that much. */
    public record Knock(int width) {}

    /** From the server, on arrival. */
    public record Bell(int width) {}

    /** From the server, at its tick. */
    public record Flash(int width) {}

    /** A player's data. */
    public static final class Seat extends Component {
        @Replicated
        public int team;

        @Replicated
        public int score;

        @Replicated
        public int ping;

        @Replicated(ownerOnly = true)
        public int secret;
    }

    /** On each replicated entity of a level. */
    public static final class Origin extends Component {
        @Replicated
        public int width;
    }

    /** On each entity that a level's hooks make and do not replicate. */
    public static final class Scenery extends Component {
        public int width;
    }

    /** Keeps characters between the walls, which exist only once the level is built. */
    @All({Walking.Controls.class, PredictedPose.class})
    public static final class Corridor extends IteratingSystem implements Rewindable {
        private int[] walls;
        private ComponentMapper<PredictedPose> poses;
        private Simulation simulation;

        public int width() {
            return walls[1];
        }

        @Override
        protected void begin() {
            if (width() != widthOf(world)) {
                throw new IllegalStateException("Tick " + simulation.tick() + " runs between another level's walls.");
            }
        }

        @Override
        protected void process(int entity) {
            poses.get(entity).x = Math.max(walls[0], Math.min(walls[1], poses.get(entity).x));
        }

        @Override
        public void save(ByteBuffer state) {
            state.putInt(walls[1]);
        }

        @Override
        public void restore(ByteBuffer state) {
            walls[1] = state.getInt();
        }
    }

    /** Makes the rules depend on round trips, and sends events all the time. */
    public static final class Steward extends BaseSystem {
        private Simulation simulation;

        @Override
        protected void processSystem() {
            for (Player player : simulation.players()) {
                player.data(Seat.class).ping = player.roundTripMillis();
            }
            if (simulation.tick() % 10 == 0) {
                simulation.broadcast(new Bell(widthOf(world)));
                simulation.broadcast(new Flash(widthOf(world)));
            }
        }
    }

    private Tour() {}

    public static NetGameBuilder rules() {
        return NetGame.named("tour")
                .options("width")
                .input(Walking.Controls.class)
                .replicate(Walking.Taps.class)
                .replicate(Origin.class)
                .playerData(Seat.class)
                .simulate(Walking.WalkSystem::new)
                .simulate(Corridor::new)
                .serverOnly(Steward::new)
                .joinRequest(
                        Ticket.class,
                        new Ticket("open", 0),
                        (world, name, ticket) -> ticket.password().equals("open")
                                ? Optional.empty()
                                : Optional.of("Wrong password, " + name + "."))
                .onSetup(world -> {
                    world.getSystem(Corridor.class).walls = new int[] {0, widthOf(world)};
                    world.edit(world.create()).create(Scenery.class).width = widthOf(world);
                })
                .onStart(world -> {
                    world.edit(world.create()).create(Scenery.class).width = widthOf(world);
                    world.edit(world.create()).create(Origin.class).width = widthOf(world);
                })
                .onJoin((world, player) -> {
                    player.data(Seat.class).team =
                            player.joinRequest(Ticket.class).team();
                    player.data(Seat.class).secret = 1000 + player.id();
                })
                .onLoaded((world, player) -> {
                    int character = player.spawn();
                    world.edit(character).create(Walking.Taps.class);
                    world.edit(character).create(Origin.class).width = widthOf(world);
                })
                .clientEvent(Travel.class, (world, sender, travel) -> {
                    world.getSystem(Simulation.class).broadcast(new Bell(widthOf(world)));
                    travel(world, Math.max(1, travel.width()));
                })
                .clientEvent(Knock.class, (world, sender, knock) -> sender.data(Seat.class).score += knock.width())
                .clientEvent(
                        Chat.class,
                        (world, sender, chat) ->
                                world.getSystem(Simulation.class).broadcast(chat))
                .serverEvent(Chat.class, EventTiming.ON_ARRIVAL)
                .serverEvent(Bell.class, EventTiming.ON_ARRIVAL)
                .serverEvent(Flash.class, EventTiming.AT_TICK)
                .keepAcrossLevels(Chat.class);
    }

    public static void travel(World server, int width) {
        levels(server).change(server.getSystem(Simulation.class).settings().withOption("width", width));
    }

    public static int widthOf(World world) {
        return world.getSystem(Simulation.class).settings().option("width", 100);
    }

    public static Levels levels(World world) {
        return world.getSystem(Simulation.class).levels();
    }

    public static Roster roster(World world) {
        return world.getSystem(Simulation.class).roster();
    }

    /** The width of the level that each replicated entity came from. */
    public static List<Integer> origins(World world) {
        return entities(world, Origin.class)
                .mapToObj(entity -> world.getMapper(Origin.class).get(entity).width)
                .toList();
    }

    public static List<Integer> scenery(World world) {
        return entities(world, Scenery.class)
                .mapToObj(entity -> world.getMapper(Scenery.class).get(entity).width)
                .toList();
    }

    /** Each player as "name team score". */
    public static List<String> scoreboard(World world) {
        List<String> lines = new ArrayList<>();
        roster(world).entries().forEach(entry -> {
            Seat seat = entry.data(Seat.class);
            lines.add(entry.name() + (seat == null ? "" : " " + seat.team + " " + seat.score));
        });
        return lines;
    }

    /** Three levels in six seconds, with a slow loader, a join request, and a player who leaves. */
    public static void playShort(FakeMatch match) {
        FakeClient ann = match.join("ann", new Walking.Bot(1));
        ann.net().send(new Knock(100));
        SlowLoader loader = new SlowLoader(Duration.ofMillis(700));
        FakeClient bob = match.connect(
                "bob", GAME, plugin -> plugin.joinRequest(new Ticket("open", 2)), new Walking.Bot(2), loader);
        match.run(Duration.ofMillis(1500));
        ann.net().send(new Travel(200));
        ann.net().send(new Chat("off we go"));
        match.run(Duration.ofMillis(2000));
        bob.net().send(new Knock(200));
        match.run(Duration.ofMillis(300));
        travel(match.server(), 300);
        match.run(Duration.ofMillis(1200));
        ann.leave();
        match.run(Duration.ofMillis(500));
    }

    private static IntStream entities(World world, Class<? extends Component> type) {
        IntBag all = world.getAspectSubscriptionManager()
                .get(Aspect.all(List.of(type)))
                .getEntities();
        return IntStream.range(0, all.size()).map(all::get);
    }
}
