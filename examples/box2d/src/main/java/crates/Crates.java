package crates;

import com.artemis.World;
import dev.presage.game.AlwaysPredicted;
import dev.presage.game.GameProvider;
import dev.presage.game.NetGame;
import dev.presage.game.Player;
import dev.presage.pose.PredictedPose;

/** Players knock over a pyramid of crates. */
public final class Crates implements GameProvider {
    static final NetGame GAME = NetGame.named("crates")
            .input(Controls.class)
            .replicate(Box.class)
            .simulate(PushSystem::new)
            .simulate(Box2dSystem::new)
            .onStart(Crates::stack)
            .onJoin(Crates::join)
            .build();

    private static final int ROWS = 4;

    @Override
    public NetGame game() {
        return GAME;
    }

    private static void stack(World world) {
        for (int row = 0; row < ROWS; row++) {
            for (int column = 0; column < ROWS - row; column++) {
                int crate = world.create();
                world.edit(crate).create(PredictedPose.class).set(34 * column + 17 * row, 16 + 31 * row);
                world.edit(crate).create(Box.class);
                world.edit(crate).create(AlwaysPredicted.class);
            }
        }
    }

    private static void join(World world, Player player) {
        int entity = player.spawn();
        world.getMapper(PredictedPose.class).get(entity).set(-350 + 50 * (player.id() % 5), 16);
        world.edit(entity).create(Box.class).density = 6;
    }
}
