package dev.presage.game.internal;

import com.artemis.BaseSystem;
import java.lang.invoke.VarHandle;
import java.util.stream.Stream;

/**
 * Artemis' generated {@code E} finds its world in a static field, which its {@code SuperMapper} system sets once per
 * frame. Ticks and hooks come before that, and would work on whichever world ran last, so this sets it for them.
 */
final class FluidEntities implements TickObserver {
    private static final String MAPPER = "com.artemis.SuperMapper";

    private final GameDefinition game;
    private final BaseSystem mapper;
    private final VarHandle current;

    FluidEntities(GameDefinition game, BaseSystem mapper) {
        this.game = game;
        this.mapper = mapper;
        Class<?> entity = Stream.of(mapper.getClass().getDeclaredMethods())
                .filter(method -> method.getName().equals("getE"))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(
                        "This version of Artemis-odb's fluid entities is not supported. Generate them with 2.3.0."))
                .getReturnType();
        current = ArtemisInternals.handle(entity, "_processingMapper");
        if (entity.getClassLoader() != BaseSystem.class.getClassLoader()) {
            game.warn("Fluid entities (E) reach into Artemis' package, which fails from another class loader, such as"
                    + " that of --game-jar. Put the game's jar on the class path, and choose it with --game.");
        }
    }

    static boolean isMapper(BaseSystem system) {
        return system.getClass().getName().equals(MAPPER);
    }

    /** Whether a type is the generated wrapper of an {@code EntitySubscription}. */
    static boolean isSubscription(Class<?> type) {
        return type.getName().equals("com.artemis.ESubscription");
    }

    @Override
    public void beforeFrame() {
        mapper.process();
    }

    @Override
    public void beforeHook() {
        mapper.process();
    }

    @Override
    public void afterSystem(BaseSystem system, boolean serverOnly) {
        if ((Object) current.get() != mapper) {
            game.warn(
                    "Fluid entities (E) serve one world at a time, but another thread ran a world during this one's tick,"
                            + " so E may have changed the wrong one. Give each match's server and each client a process of its own,"
                            + " or run them on one thread.");
            mapper.process();
        }
    }

    @Override
    public void beforeSystems(long tick) {
        mapper.process();
    }
}
