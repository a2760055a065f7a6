package puck.solo;

import com.artemis.BaseSystem;
import com.artemis.World;
import com.artemis.WorldConfigurationBuilder;
import puck.common.Controls;
import puck.common.Keys;
import puck.common.MovementSystem;
import puck.common.Position;
import puck.common.RenderSystem;
import puck.common.Velocity;

/** The game as it was, for one player. */
public final class Solo {
    private Solo() {}

    public static World world() {
        Controls controls = new Controls();
        BaseSystem keyboard = new BaseSystem() {
            @Override
            protected void processSystem() {
                Keys.read(controls);
            }
        };
        World world = new World(new WorldConfigurationBuilder()
                .with(keyboard, new MovementSystem(), new RenderSystem())
                .build());
        world.edit(world.create()).add(controls).add(new Velocity()).add(new Position());
        return world;
    }
}
