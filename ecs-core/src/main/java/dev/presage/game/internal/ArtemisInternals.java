package dev.presage.game.internal;

import com.artemis.Archetype;
import com.artemis.Aspect;
import com.artemis.BaseEntitySystem;
import com.artemis.BaseSystem;
import com.artemis.ComponentMapper;
import com.artemis.EntitySubscription;
import com.artemis.World;
import com.artemis.WorldConfigurationBuilder;
import com.artemis.utils.Bag;
import com.artemis.utils.BitVector;
import com.artemis.utils.ImmutableBag;
import com.artemis.utils.Sort;
import dev.presage.game.Predicted;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The few places where Presage reaches past Artemis' API, kept together for the day that Artemis changes. */
public final class ArtemisInternals {
    private static final VarHandle EXTRA = handle(EntitySubscription.class, "extra");
    private static final VarHandle LISTENERS = handle(EXTRA.varType(), "listeners");
    private static final VarHandle BATCH = handle(World.class, "batchProcessor");
    private static final VarHandle CHANGED = handle(BATCH.varType(), "changed");
    private static final VarHandle DELETED = handle(BATCH.varType(), "deleted");
    private static final VarHandle PENDING_PURGE = handle(BATCH.varType(), "pendingPurge");

    private static final VarHandle TRANSMUTER = handle(Archetype.class, "transmuter");
    private static final VarHandle ADDITIONS = handle(TRANSMUTER.varType(), "additions");

    private ArtemisInternals() {}

    /** A plugin's strategy would silently replace the user's, and the builder has no getter. */
    static @Nullable Object strategyOf(WorldConfigurationBuilder builder) {
        return read(field(WorldConfigurationBuilder.class, "invocationStrategy"), builder);
    }

    static void shareSorter(Sort sorter) {
        write(field(Sort.class, "instance"), sorter, sorter);
    }

    /** Gives an existing entity an archetype's components, which Artemis does only for a new one. */
    static void addComponents(Archetype archetype, int entity) {
        for (ComponentMapper<?> mapper : (ComponentMapper<?>[]) ADDITIONS.get(TRANSMUTER.get(archetype))) {
            mapper.create(entity);
        }
    }

    static Class<?> classNamed(String name) {
        try {
            return Class.forName(name, false, World.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException("This version of Artemis-odb is not supported. Use 2.3.0.", e);
        }
    }

    /** Narrows a listener of Artemis' own that keeps what it listens to in a field named {@code subscription}. */
    static void narrowSubscriber(EntitySubscription.SubscriptionListener listener, Class<?> type, World world) {
        Field field = field(type, "subscription");
        EntitySubscription wide = (EntitySubscription) Objects.requireNonNull(read(field, listener));
        EntitySubscription narrow = world.getAspectSubscriptionManager().get(narrowed(wide.getAspectBuilder()));
        wide.removeSubscriptionListener(listener);
        narrow.addSubscriptionListener(listener);
        write(field, listener, narrow);
    }

    static VarHandle handle(Class<?> owner, String name) {
        try {
            return MethodHandles.privateLookupIn(owner, MethodHandles.lookup()).unreflectVarHandle(field(owner, name));
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The live list, for which Artemis has no getter. */
    @SuppressWarnings("unchecked")
    public static Bag<EntitySubscription.SubscriptionListener> listenersOf(EntitySubscription subscription) {
        return (Bag<EntitySubscription.SubscriptionListener>) LISTENERS.get(EXTRA.get(subscription));
    }

    /** The system that a listener is, or is an inner class of; or else the listener itself. */
    public static Object ownerOf(EntitySubscription.SubscriptionListener listener) {
        if (listener instanceof BaseSystem) {
            return listener;
        }
        for (Field field : listener.getClass().getDeclaredFields()) {
            if (field.isSynthetic() && field.trySetAccessible() && read(field, listener) instanceof BaseSystem outer) {
                return outer;
            }
        }
        return listener;
    }

    /**
     * Takes back every {@code world.delete} of a replicated entity that no subscription has heard of. No earlier one may
     * await its purge. A local entity stays deleted, since no rollback would take it away later.
     */
    static void cancelDeletions(World world) {
        Object batch = BATCH.get(world);
        NetEntities<?> replicated = world.getSystem(Engine.class).entities();
        BitVector deleted = (BitVector) DELETED.get(batch);
        for (int entity = deleted.nextSetBit(0); entity >= 0; entity = deleted.nextSetBit(entity + 1)) {
            if (replicated.ofEntity(entity) != null) {
                ((BitVector) CHANGED.get(batch)).set(entity);
                ((BitVector) PENDING_PURGE.get(batch)).clear(entity);
                deleted.clear(entity);
            }
        }
    }

    /** Adds {@link Predicted} to the system's aspect, before the system subscribes with it. */
    static void narrowToPredicted(BaseSystem system) {
        if (system instanceof BaseEntitySystem) {
            Field aspect = field(BaseEntitySystem.class, "aspectConfiguration");
            write(aspect, system, narrowed((Aspect.Builder) Objects.requireNonNull(read(aspect, system))));
        }
    }

    /** Moves the listeners that a system has added to narrowed subscriptions. */
    static void narrowListeners(BaseSystem system, World world) {
        ImmutableBag<EntitySubscription> all =
                world.getAspectSubscriptionManager().getSubscriptions();
        for (int i = all.size() - 1; i >= 0; i--) {
            EntitySubscription wide = all.get(i);
            for (int j = listenersOf(wide).size() - 1; j >= 0; j--) {
                EntitySubscription.SubscriptionListener listener =
                        listenersOf(wide).get(j);
                if (listener != system && ownerOf(listener) == system && mentionsReplicated(wide, world)) {
                    wide.removeSubscriptionListener(listener);
                    world.getAspectSubscriptionManager()
                            .get(narrowed(wide.getAspectBuilder()))
                            .addSubscriptionListener(listener);
                }
            }
        }
    }

    /** Narrows the subscriptions that a system was injected with or looked up for itself. */
    static void narrowSubscriptionFields(Object system, World world) {
        for (Class<?> type = system.getClass();
                type != BaseSystem.class && type != BaseEntitySystem.class && type != Object.class;
                type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (field.getType() == EntitySubscription.class
                        && !Modifier.isStatic(field.getModifiers())
                        && field.trySetAccessible()
                        && read(field, system) instanceof EntitySubscription wide
                        && mentionsReplicated(wide, world)) {
                    write(field, system, world.getAspectSubscriptionManager().get(narrowed(wide.getAspectBuilder())));
                } else if (FluidEntities.isSubscription(field.getType()) && field.trySetAccessible()) {
                    Optional.ofNullable(read(field, system))
                            .ifPresent(wrapper -> narrowSubscriptionFields(wrapper, world));
                }
            }
        }
    }

    /** A subscription that names no replicated component is to level data, which is not predicted but may be read. */
    private static boolean mentionsReplicated(EntitySubscription subscription, World world) {

        Aspect aspect = subscription.getAspect();
        return world.getSystem(Engine.class).game().typesThatReplicate().stream()
                .map(type -> world.getMapper(type).getType().getIndex())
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
