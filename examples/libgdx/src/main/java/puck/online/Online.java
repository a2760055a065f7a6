package puck.online;

import com.artemis.World;
import com.artemis.WorldConfigurationBuilder;
import com.badlogic.gdx.Gdx;
import dev.presage.client.ClientPlugin;
import dev.presage.client.NetClient;
import dev.presage.game.InputSystem;
import dev.presage.game.NetGame;
import dev.presage.server.ServerPlugin;
import puck.common.Controls;
import puck.common.Keys;
import puck.common.MovementSystem;
import puck.common.Position;
import puck.common.RenderSystem;
import puck.common.Velocity;

/** The same game for many: its declaration, a server's world and a client's. */
public final class Online {
    public static final NetGame GAME = NetGame.named("puck")
            .input(Controls.class)
            .position(Position.class, "x", "y")
            .replicate(Velocity.class)
            .simulate(MovementSystem::new)
            .onJoin((world, player) -> world.edit(player.spawn()).create(Velocity.class))
            .build();

    private Online() {}

    public static World server(String bindHost, int port) {
        return new World(new WorldConfigurationBuilder()
                .with(ServerPlugin.listen(GAME, port).bind(bindHost))
                .build());
    }

    public static World client(String address) {
        InputSystem<Controls> keyboard = new InputSystem<>(Controls.class) {
            @Override
            protected void sample(Controls controls) {
                Keys.read(controls);
            }
        };
        World world = new World(new WorldConfigurationBuilder()
                .with(ClientPlugin.connect(GAME, address))
                .with(keyboard, new RenderSystem())
                .build());
        NetClient net = world.getSystem(NetClient.class);
        net.onStateChange(state -> Gdx.graphics.setTitle("Puck: " + net.status()));
        return world;
    }
}
