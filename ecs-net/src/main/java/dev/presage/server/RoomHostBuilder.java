package dev.presage.server;

import com.artemis.World;
import com.artemis.WorldConfigurationBuilder;
import dev.presage.game.internal.Ticks;
import dev.presage.server.internal.ServerOptions;
import dev.presage.server.room.internal.HoldsHostOptions;
import dev.presage.server.room.internal.HostOptions;
import dev.presage.server.room.internal.HostedRoom;
import dev.presage.server.room.internal.RoomLifecycle;
import dev.presage.server.room.internal.Router;
import dev.presage.transport.TransportException;
import java.time.Duration;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Sets up a {@link RoomHost}. */
public final class RoomHostBuilder extends HoldsHostOptions {
    private static final int MOST = 4096;

    private final Supplier<ServerPlugin> plugins;
    private BiFunction<Room, ServerPlugin, World> worlds = (room, plugin) ->
            new World(new WorldConfigurationBuilder().with(plugin).build());
    private Consumer<Room> closeListener = room -> {};

    RoomHostBuilder(Supplier<ServerPlugin> plugins) {
        this.plugins = plugins;
    }

    /** From 1 to 4,096; 64 by default. */
    public RoomHostBuilder maxRooms(int count) {
        options().maxRooms = checked("most rooms", count);
        return this;
    }

    /** The most players in one room, unless its own plugin says otherwise. By default only the host's limit applies. */
    public RoomHostBuilder roomSize(int players) {
        options().roomSize = checked("room size", players);
        return this;
    }

    /** How fast clients may open rooms; 20 a second and 100 at once by default. */
    public RoomHostBuilder openingRate(double perSecond, int atOnce) {
        if (!(perSecond >= 0.001 && perSecond <= MOST)) {
            throw new IllegalArgumentException(
                    "The rate is " + perSecond + " rooms a second. Choose from 0.001 to " + MOST + ".");
        }
        options().openingsAtOnce = checked("number of rooms opened at once", atOnce);
        options().openingsPerSecond = perSecond;
        return this;
    }

    /** The size of the pool; by default one for each processor, up to 8. A slow room gets a thread beyond these. */
    public RoomHostBuilder threads(int count) {
        options().threads = checked("number of threads", count);
        return this;
    }

    /** How long a frame, or building a world, may take before its room is ended and interrupted; 10 s by default. */
    public RoomHostBuilder hangTimeout(Duration timeout) {
        options().hangTimeout = Ticks.within("hang timeout", timeout, Duration.ofMillis(100), Duration.ofDays(1));
        return this;
    }

    /**
     * Builds each room's world from its plugin, on the room's thread. This is where a room gets settings, a recording or
     * systems of its own. Rooms run side by side, so whatever they share must be safe for threads.
     */
    public RoomHostBuilder worlds(BiFunction<Room, ServerPlugin, World> build) {
        worlds = build;
        return this;
    }

    /** Calls a listener once for each room, after its world is disposed of or given up on. It must not block. */
    public RoomHostBuilder onClose(Consumer<Room> listener) {
        closeListener = closeListener.andThen(listener);
        return this;
    }

    /**
     * Returns once the host is listening.
     *
     * @throws TransportException if it cannot listen
     */
    public RoomHost start() {
        ServerPlugin host = plugins.get();
        if (plugins.get() == host) {
            throw new IllegalArgumentException("Each room needs a plugin of its own, but the same one came twice."
                    + " Call ServerPlugin.listen inside the supplier.");
        }
        return new RoomHost(Router.start(host.gameName(), ServerOptions.of(host), options(), new RoomLifecycle() {
            @Override
            public World open(HostedRoom room) {
                ServerPlugin plugin = plugins.get();
                room.adopt(ServerOptions.of(plugin));
                World world = worlds.apply(new Room(room), plugin);
                options().onOpened.accept(room.code, world);
                return world;
            }

            @Override
            public void onClosed(HostedRoom room) {
                closeListener.accept(new Room(room));
            }
        }));
    }

    private HostOptions options() {
        return HostOptions.of(this);
    }

    private static int checked(String what, int count) {
        if (count < 1 || count > MOST) {
            throw new IllegalArgumentException("The " + what + " is " + count + ". Choose from 1 to " + MOST + ".");
        }
        return count;
    }
}
