package dev.presage.game.internal;

import com.artemis.ArtemisPlugin;
import com.artemis.BaseSystem;
import com.artemis.World;
import com.artemis.WorldConfigurationBuilder;
import com.artemis.injection.PojoFieldResolver;
import com.artemis.managers.GroupManager;
import com.artemis.managers.TagManager;
import com.artemis.utils.reflect.Field;
import dev.presage.game.WorldSetup;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Adds to one world what the game's {@link ArtemisSetup} asks for. */
final class WorldExtras implements WorldSetup {
    private final Map<String, Object> objects = new HashMap<>();
    private final WorldConfigurationBuilder builder;
    private final TickLoop loop;
    private final boolean server;

    private WorldExtras(WorldConfigurationBuilder builder, TickLoop loop, boolean server) {
        this.builder = builder;
        this.loop = loop;
        this.server = server;
    }

    static void add(ArtemisSetup setup, WorldConfigurationBuilder builder, TickLoop loop, boolean server) {
        WorldExtras extras = new WorldExtras(builder, loop, server);
        setup.configurers().forEach(configurer -> configurer.accept(extras));
        if (!extras.objects.isEmpty()) {
            builder.register(new Registration(extras.objects));
        }
        if (setup.tagsAndGroups()) {
            // As a plugin this comes after the game's plugins, which may add the managers themselves.
            builder.with((ArtemisPlugin) last -> last.dependsOn(TagManager.class, GroupManager.class));
        }
    }

    @Override
    public boolean isServer() {
        return server;
    }

    @Override
    public WorldConfigurationBuilder builder() {
        return builder;
    }

    @Override
    public WorldSetup register(String name, Object object) {
        objects.put(name, Objects.requireNonNull(object, () -> "The object for " + name + " is null. Give one."));
        return this;
    }

    @Override
    public WorldSetup invokeSystemsWith(Consumer<BaseSystem> invoker) {
        loop.setInvoker(invoker);
        return this;
    }

    /** A plugin never sees the {@code WorldConfiguration}, but Artemis hands such a resolver its registered objects. */
    private record Registration(Map<String, Object> objects) implements PojoFieldResolver {
        @Override
        public void setPojos(Map<String, Object> registered) {
            objects.forEach(registered::putIfAbsent);
        }

        @Override
        public void initialize(World world) {}

        @Override
        public @Nullable Object resolve(Object target, Class<?> fieldType, Field field) {
            return null;
        }
    }
}
