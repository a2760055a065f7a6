package dev.presage.game.internal;

import com.artemis.Aspect;
import com.artemis.BaseEntitySystem;
import com.artemis.BaseSystem;
import com.artemis.EntitySubscription;
import com.artemis.World;
import com.artemis.WorldConfigurationBuilder;
import com.artemis.systems.DelayedIteratingSystem;
import com.artemis.systems.IntervalSystem;
import dev.presage.game.Predicted;
import dev.presage.schema.internal.Schema;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The few places where Presage reaches past Artemis' API, kept together for the day that Artemis changes. */
final class ArtemisInternals {
    private ArtemisInternals() {}

    /** A plugin's strategy would silently replace the user's, and the builder has no getter. */
    static @Nullable Object strategyOf(WorldConfigurationBuilder builder) {
        return read(field(WorldConfigurationBuilder.class, "invocationStrategy"), builder);
    }

    static void requireReplayable(BaseSystem system) {
        if (system instanceof IntervalSystem
                || system instanceof com.artemis.systems.IntervalEntitySystem
                || system instanceof DelayedIteratingSystem
                || system instanceof com.artemis.systems.DelayedEntityProcessingSystem) {
            throw new IllegalArgumentException(
                    system.getClass().getName()
                            + " keeps one timer for all its entities, so it cannot be replayed for the predicted ones alone."
                            + " Extend IteratingSystem and keep the timer in a replicated component, or add it with serverOnly(...).");
        }
    }

    /** Adds {@link Predicted} to the system's aspect, before the system subscribes with it. */
    static void narrowToPredicted(BaseSystem system) {
        if (system instanceof BaseEntitySystem) {
            Field aspect = field(BaseEntitySystem.class, "aspectConfiguration");
            write(aspect, system, narrowed((Aspect.Builder) Objects.requireNonNull(read(aspect, system))));
        }
    }

    /** Narrows the subscriptions that a system was injected with or looked up for itself. */
    static void narrowSubscriptionFields(BaseSystem system, World world) {
        for (Class<?> type = system.getClass();
                type != BaseSystem.class && type != BaseEntitySystem.class;
                type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (field.getType() == EntitySubscription.class
                        && !Modifier.isStatic(field.getModifiers())
                        && field.trySetAccessible()
                        && read(field, system) instanceof EntitySubscription wide
                        && mentionsReplicated(wide, world)) {
                    write(field, system, world.getAspectSubscriptionManager().get(narrowed(wide.getAspectBuilder())));
                }
            }
        }
    }

    /** A subscription that names no replicated component is to level data, which is not predicted but may be read. */
    private static boolean mentionsReplicated(EntitySubscription subscription, World world) {
        Schema schema = world.getSystem(Engine.class).game().schema();
        Aspect aspect = subscription.getAspect();
        return IntStream.range(0, schema.componentCount())
                .map(i -> world.getMapper(schema.component(i).type()).getType().getIndex())
                .anyMatch(
                        bit -> aspect.getAllSet().get(bit) || aspect.getOneSet().get(bit));
    }

    private static Aspect.Builder narrowed(Aspect.Builder aspect) {
        return aspect.copy().all(List.of(Predicted.class));
    }

    private static Field field(Class<?> owner, String name) {
        try {
            Field field = owner.getDeclaredField(name);
            field.setAccessible(true);
            return field;
        } catch (NoSuchFieldException e) {
            throw new IllegalStateException("This version of Artemis-odb is not supported. Use 2.3.0.", e);
        }
    }

    private static @Nullable Object read(Field field, Object owner) {
        try {
            return field.get(owner);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    private static void write(Field field, Object owner, Object value) {
        try {
            field.set(owner, value);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }
}
