package dev.presage.demo.arena;

import com.artemis.World;
import dev.presage.demo.common.Name;
import dev.presage.demo.common.Npc;
import dev.presage.demo.common.Options;
import dev.presage.game.EventTiming;
import dev.presage.game.GameProvider;
import dev.presage.game.MatchSettings;
import dev.presage.game.NetGame;
import dev.presage.game.Player;
import dev.presage.game.Simulation;
import java.util.SplittableRandom;

/** The arena's rules, in the order in which they run, and its figures. */
public final class Arena implements GameProvider {
    /** Of players and patrolling characters. */
    public static final float RADIUS = 16;

    public static final float SPEED = 300;
    public static final float BEAM_RANGE = 700;
    public static final float FIRE_COOLDOWN_SECONDS = 0.25f;
    public static final float BEAM_COOLDOWN_SECONDS = 1;
    public static final float DASH_COOLDOWN_SECONDS = 2;

    public static final NetGame GAME = NetGame.named("arena")
            .options(Options.NPCS, Options.WORLD_SIZE, BeamHitSystem.LAG_COMPENSATION)
            .input(ArenaControls.class)
            .replicate(Name.class)
            .replicate(Npc.class)
            .replicate(Fighter.class)
            .replicate(Health.class)
            .replicate(Projectile.class)
            .replicate(Pickup.class)
            .replicate(Score.class)
            .simulate(ArenaLevel::new)
            .simulate(MoveSystem::new)
            .simulate(TeleporterSystem::new)
            .simulate(WeaponSystem::new)
            .simulate(ProjectileSystem::new)
            .serverOnly(PatrolSystem::new)
            .serverOnly(Crowd::new)
            .serverOnly(ShoveSystem::new)
            .serverOnly(BeamHitSystem::new)
            .serverOnly(ProjectileHitSystem::new)
            .serverOnly(PickupSystem::new)
            .serverOnly(Referee::new)
            .serverOnly(SpawnSystem::new)
            .stopsAt(Projectile.class, Health.class, Health::isAlive, RADIUS + Projectile.RADIUS)
            .stopsAt(Projectile.class, Npc.class, npc -> true, RADIUS + Projectile.RADIUS)
            .serverEvent(Hit.class, EventTiming.AT_TICK)
            .serverEvent(BeamFired.class, EventTiming.AT_TICK)
            .serverEvent(Killed.class, EventTiming.ON_ARRIVAL)
            .onSetup(world -> world.getSystem(ArenaLevel.class).build())
            .onStart(Arena::start)
            .onJoin(Arena::join)
            .onLeave((world, player, reason) -> world.getSystem(Referee.class).strikeOff(player))
            .bot(ArenaBot::new)
            .build();

    private static final int DEFAULT_NPCS = 8;
    private static final int MAX_NPCS = 100_000;

    @Override
    public NetGame game() {
        return GAME;
    }

    private static void start(World world) {
        MatchSettings settings = world.getSystem(Simulation.class).settings();
        int npcs = Options.within(settings, Options.NPCS, DEFAULT_NPCS, 0, MAX_NPCS);
        world.getSystem(Crowd.class).start();
        world.getSystem(BeamHitSystem.class).start(settings);
        world.getSystem(PatrolSystem.class).populate(npcs, new SplittableRandom(settings.seed()));
        // Without characters the arena is bare, so that nothing but another player can cause a correction.
        if (npcs > 0) {
            world.getSystem(PickupSystem.class).populate();
        }
    }

    private static void join(World world, Player player) {
        int entity = player.spawn();
        world.edit(entity).create(Name.class).text = player.name();
        world.getSystem(SpawnSystem.class).enter(entity);
        world.getSystem(Referee.class).enrol(player);
    }
}
