package puck;

import com.artemis.World;
import com.badlogic.gdx.ApplicationAdapter;
import com.badlogic.gdx.Gdx;
import com.badlogic.gdx.backends.lwjgl3.Lwjgl3Application;
import com.badlogic.gdx.backends.lwjgl3.Lwjgl3ApplicationConfiguration;
import dev.presage.transport.TransportException;
import java.util.List;
import java.util.function.Supplier;
import puck.online.Online;
import puck.solo.Solo;

/** Opens a libGDX window, and runs its worlds as any Artemis game does. */
public final class Launcher extends ApplicationAdapter {
    private static final int PORT = 27960;
    private static final String USAGE = "Usage: java -jar puck.jar solo | host [BIND_ADDRESS] | join HOST:PORT";

    private final Supplier<List<World>> factory;
    private List<World> worlds = List.of();

    private Launcher(Supplier<List<World>> factory) {
        this.factory = factory;
    }

    public static void main(String[] args) {
        try {
            Lwjgl3ApplicationConfiguration window = new Lwjgl3ApplicationConfiguration();
            window.setTitle("Puck");
            window.setWindowedMode(840, 520);
            window.setForegroundFPS(120);
            window.disableAudio(true);
            new Lwjgl3Application(new Launcher(worldsFor(args)), window);
        } catch (IllegalArgumentException | TransportException e) {
            System.err.println(e.getMessage());
            System.exit(e instanceof TransportException ? 1 : 2);
        }
    }

    private static Supplier<List<World>> worldsFor(String[] args) {
        String address = args.length > 1 ? args[1] : "127.0.0.1";
        return switch (args.length == 0 ? "" : args[0]) {
            case "solo" -> () -> List.of(Solo.world());
            case "host" -> () -> List.of(Online.server(address, PORT), Online.client(address + ":" + PORT));
            case "join" -> () -> List.of(Online.client(address));
            default -> throw new IllegalArgumentException(USAGE);
        };
    }

    @Override
    public void create() {
        worlds = factory.get();
    }

    @Override
    public void render() {
        for (World world : worlds) {
            world.setDelta(Gdx.graphics.getDeltaTime());
            world.process();
        }
    }

    @Override
    public void dispose() {
        worlds.forEach(World::dispose);
    }
}
