package dev.presage.demo.tower;

import com.artemis.World;
import dev.presage.demo.common.Name;
import dev.presage.demo.common.Npc;
import dev.presage.demo.common.Options;
import dev.presage.game.GameProvider;
import dev.presage.game.NetGame;
import dev.presage.game.Player;
import dev.presage.pose.PredictedPose;

/** The climb's rules, in the order in which they run. The goal is the island beyond the ferry. */
public final class Tower implements GameProvider {
    public static final NetGame GAME = NetGame.named("tower")
            .options(Options.NPCS)
            .threeDimensional()
            .input(TowerControls.class)
            .replicate(Name.class)
            .replicate(Npc.class)
            .replicate(Climber.class)
            .replicate(Platform.class)
            .simulate(TowerLevel::new)
            .simulate(PlatformSystem::new)
            .simulate(WalkSystem::new)
            .simulate(GravitySystem::new)
            .serverOnly(StrollSystem::new)
            .onStart(world -> world.getSystem(PlatformSystem.class).build())
            .onStart(world -> world.getSystem(StrollSystem.class).populate())
            .ridesOn(Climber.class, climber -> climber.riding)
            .onJoin(Tower::join)
            .bot(TowerBot::new)
            .build();

    private static final int SPAWN_PLACES = 8;
    private static final float SPAWN_SPACING = 45;
    private static final float SPAWN_Z = -560;

    @Override
    public NetGame game() {
        return GAME;
    }

    private static void join(World world, Player player) {
        int entity = player.spawn();
        world.edit(entity).add(new Climber()).create(Name.class).text = player.name();
        world.getMapper(PredictedPose.class)
                .get(entity)
                .set((player.id() % SPAWN_PLACES - 1) * SPAWN_SPACING, 0, SPAWN_Z);
    }
}
