package dev.presage.recording;

import com.artemis.BaseSystem;
import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.World;
import com.artemis.annotations.All;
import com.artemis.annotations.EntityId;
import com.artemis.annotations.Wire;
import com.artemis.systems.IteratingSystem;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.game.EventOverflowException;
import dev.presage.game.EventTiming;
import dev.presage.game.InputSystem;
import dev.presage.game.MatchSettings;
import dev.presage.game.NetGame;
import dev.presage.game.NetGameBuilder;
import dev.presage.game.Player;
import dev.presage.game.Simulation;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;
import dev.presage.schema.Blend;
import dev.presage.schema.Held;
import dev.presage.schema.Pressed;
import dev.presage.schema.Replicated;
import java.time.Duration;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * A game with everything that a recording must cope with: spawns, random numbers, hidden server state, rewinds, events
 * both ways, kicks and overflows. The checked-in recording is of this game, so its rules must stay as they are.
 */
public final class Skirmish {
    public static final NetGame GAME = rules().build();
    public static final MatchSettings SETTINGS =
            MatchSettings.defaults().withSeed(42).withOption("drones", 3);

    /** The input. */
    public static final class Controls extends Component {
        @Held(min = -1, max = 1)
        public float moveX;

        @Held(min = -1, max = 1)
        public float moveY;

        @Pressed
        public boolean fire;
    }

    /** How a player stands. */
    public enum Mood {
        CALM,
        ANGRY
    }

    /** A player's character. */
    public static final class Soldier extends Component {
        @Replicated(blend = Blend.LINEAR)
        public float speedX;

        @Replicated
        public float speedY;

        @Replicated
        public Mood mood = Mood.CALM;
    }

    /** What only the server changes. */
    public static final class Tally extends Component {
        @Replicated
        public double aim;

        @Replicated
        public long heard;

        @Replicated
        public int silentTicks;

        @Replicated
        public int refusedEvents;

        @Replicated(maxLength = 8)
        public String said = "";

        @Replicated
        @EntityId
        public int rival = -1;
    }

    /** A projectile. */
    public static final class Shot extends Component {
        @Replicated
        public float speed;

        @Replicated
        public int ticksLeft;
    }

    /** Not replicated, so no keyframe could restore it. */
    public static final class Drone extends Component {
        public float phase;
    }

    /** A nested value. */
    public record Spot(float x, double y, short layer, byte shade, char mark, boolean lit) {}

    /** From a client. */
    public record Say(
            String text,
            Mood mood,
            long stamp,
            Spot[] spots,
            @EntityId int about) {}

    /** From a client: asks for more events than its queue holds. */
    public record Flood(int count) {}

    /** From the server. */
    public record Heard(String text, @EntityId int speaker) {}

    /** Moves and fires. */
    @All({Controls.class, Soldier.class, PredictedPose.class})
    public static final class SoldierSystem extends IteratingSystem {
        @Wire
        private ComponentMapper<Controls> controls;

        @Wire
        private ComponentMapper<Soldier> soldiers;

        @Wire
        private ComponentMapper<Shot> shots;

        @Wire
        private ComponentMapper<PredictedPose> poses;

        @Wire
        private Simulation simulation;

        @Override
        protected void process(int entity) {
            Controls input = controls.get(entity);
            Soldier soldier = soldiers.get(entity);
            soldier.speedX += Math.max(-40, Math.min(40, 300 * input.moveX - soldier.speedX));
            soldier.speedY += Math.max(-40, Math.min(40, 300 * input.moveY - soldier.speedY));
            poses.get(entity).x += soldier.speedX * world.delta;
            poses.get(entity).y += soldier.speedY * world.delta;
            if (input.fire) {
                Shot shot = shots.create(simulation.spawn(entity));
                shot.speed = 400 + (simulation.random(entity).nextLong() & 0xFF);
                shot.ticksLeft = 30;
            }
        }
    }

    /** Moves shots, and ends them. */
    @All({Shot.class, PredictedPose.class})
    public static final class ShotSystem extends IteratingSystem {
        @Wire
        private ComponentMapper<Shot> shots;

        @Wire
        private ComponentMapper<PredictedPose> poses;

        @Override
        protected void process(int entity) {
            poses.get(entity).x += shots.get(entity).speed * world.delta;
            if (shots.get(entity).ticksLeft-- == 0) {
                world.delete(entity);
            }
        }
    }

    /** Flies drones, and scores what each player saw of them. */
    @All({Drone.class, PredictedPose.class})
    public static final class DroneSystem extends IteratingSystem {
        @Wire
        private ComponentMapper<Drone> drones;

        @Wire
        private ComponentMapper<Controls> controls;

        @Wire
        private ComponentMapper<Tally> tallies;

        @Wire
        private ComponentMapper<PredictedPose> poses;

        @Wire
        private Simulation simulation;

        @Override
        protected void process(int entity) {
            Drone drone = drones.get(entity);
            drone.phase += world.delta;
            poses.get(entity).set(200 * (float) StrictMath.cos(drone.phase), 100 * (float) StrictMath.sin(drone.phase));
            for (int i = 0; i < simulation.players().size(); i++) {
                Player player = simulation.players().get(i);
                if (tallies.has(player.entity())) {
                    score(player, entity, tallies.get(player.entity()));
                }
            }
        }

        private void score(Player player, int drone, Tally tally) {
            tally.silentTicks += player.isConnected() ? 0 : 1;
            if (controls.get(player.entity()).fire && simulation.settings().option("rewinds", 1) == 1) {
                Pose seen = player.seenPose(drone);
                tally.aim += seen == null ? -1 : seen.x;
            }
        }
    }

    /** Changes direction and fires about three times a second. */
    public static final class Bot extends InputSystem<Controls> {
        private final SplittableRandom random;
        private float untilChange;

        public Bot(long seed) {
            super(Controls.class);
            random = new SplittableRandom(seed);
        }

        @Override
        protected void sample(Controls input) {
            untilChange -= world.delta;
            if (untilChange <= 0) {
                untilChange = random.nextFloat(0.2f, 0.5f);
                input.moveX = random.nextFloat(-1, 1);
                input.moveY = random.nextInt(-1, 2);
                input.fire = true;
            }
        }
    }

    private Skirmish() {}

    public static NetGameBuilder rules() {
        return NetGame.named("skirmish")
                .version("1")
                .input(Controls.class)
                .replicate(Soldier.class)
                .replicate(Tally.class)
                .replicate(Shot.class)
                .simulate(SoldierSystem::new)
                .simulate(ShotSystem::new)
                .serverOnly(DroneSystem::new)
                .serverEvent(Heard.class, EventTiming.AT_TICK)
                .clientEvent(Say.class, Skirmish::onSay)
                .clientEvent(Flood.class, Skirmish::onFlood)
                .onStart(Skirmish::addDrones)
                .onJoin((world, player) -> {
                    int entity = player.spawn();
                    world.edit(entity).create(Soldier.class);
                    world.edit(entity).create(Tally.class).heard = player.name().hashCode()
                            + player.verifiedName().orElse("").length();
                })
                .onLeave((world, player, reason) -> world.edit(world.create()).create(Tally.class).said =
                        reason.name().substring(0, 4));
    }

    /** A server-only system that acts once, after a tick's other rules. */
    public static Supplier<BaseSystem> atTick(long tick, Consumer<World> action) {
        return () -> new BaseSystem() {
            @Override
            protected void processSystem() {
                if (world.getSystem(Simulation.class).tick() == tick) {
                    action.accept(world);
                }
            }
        };
    }

    public static void say(FakeClient client, String text) {
        client.net()
                .send(new Say(
                        text,
                        Mood.ANGRY,
                        -1L << 40,
                        new Spot[] {new Spot(1.5f, -2.25, (short) -300, (byte) -7, 'é', true)},
                        client.entity()));
    }

    /** Some twelve seconds with one of everything. */
    public static void playShort(FakeMatch match) {
        FakeClient ann = match.join("ann", new Bot(1));
        FakeClient bob = match.join("bób", new Bot(2));
        say(ann, "hello");
        bob.outage(Duration.ofMillis(2500));
        match.run(Duration.ofSeconds(3)).stallServer(Duration.ofMillis(600)).run(Duration.ofSeconds(1));
        ann.net().send(new Flood(4100));
        match.run(Duration.ofSeconds(3));
        say(bob, "kick me");
        match.run(Duration.ofSeconds(3));
        ann.leave();
        match.run(Duration.ofSeconds(1));
    }

    private static void addDrones(World world) {
        for (int i = Math.min(1000, world.getSystem(Simulation.class).settings().option("drones", 0)); i > 0; i--) {
            int entity = world.create();
            world.edit(entity).create(Drone.class).phase = i;
            world.edit(entity).create(PredictedPose.class);
        }
    }

    private static void onSay(World world, Player sender, Say say) {
        Tally tally = world.getMapper(Tally.class).get(sender.entity());
        tally.said = say.text().substring(0, Math.min(8, say.text().length()));
        tally.rival = say.about();
        tally.heard += say.stamp() + say.mood().ordinal();
        for (Spot spot : say.spots()) {
            tally.aim += spot.x() + spot.y() + spot.layer() + spot.shade() + spot.mark() + (spot.lit() ? 1 : 0);
        }
        world.getSystem(Simulation.class).broadcast(new Heard(tally.said, sender.entity()));
        if (say.text().equals("kick me")) {
            sender.kick("As you wish.");
        }
    }

    private static void onFlood(World world, Player sender, Flood flood) {
        for (int i = 0; i < Math.min(5000, flood.count()); i++) {
            try {
                sender.send(new Heard("", -1));
            } catch (EventOverflowException e) {
                world.getMapper(Tally.class).get(sender.entity()).refusedEvents++;
            }
        }
    }
}
