package dev.presage.game.internal;

import com.artemis.Aspect;
import com.artemis.BaseSystem;
import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.EntitySubscription;
import com.artemis.World;
import com.artemis.managers.GroupManager;
import com.artemis.managers.TagManager;
import com.artemis.utils.IntBag;
import dev.presage.game.Predicted;
import dev.presage.mirror.internal.GroupMirror;
import dev.presage.mirror.internal.Mirror;
import dev.presage.mirror.internal.PoseFields;
import dev.presage.mirror.internal.PoseMirror;
import dev.presage.mirror.internal.TagMirror;
import dev.presage.pose.Pose;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs a world's {@link Mirror}s. The game's own state is stored after each system and hook. On a client it is loaded
 * before simulation runs, and drawn before the frame's other systems do. With no mirror, nothing here runs in a tick.
 */
public final class Mirrors implements TickObserver {
    /** A listener that hears of one change may make another, but not without end. */
    private static final int MOST_ROUNDS = 8;

    private final Engine engine;
    private final Mirror[] all;
    private final @Nullable PoseMirror pose;
    private final @Nullable EntitySubscription predicted;
    private final boolean hasTags;
    private final IntBag deleted = new IntBag();
    private boolean buildingLevel = true;

    Mirrors(Engine engine, World world) {
        this.engine = engine;
        PoseFields fields = engine.game().artemis().pose();
        List<Mirror> mirrors = new ArrayList<>();
        pose = fields.isDeclared() ? new PoseMirror(world, fields, engine::createUnlessDeleted) : null;
        if (pose != null) {
            mirrors.add(pose);
            listen(world, Aspect.all(List.of(fields.positionType())), this::onPositioned, entity -> {});
        }
        hasTags = engine.game().artemis().tagsAndGroups();
        if (hasTags) {
            ComponentMapper<Predicted> markers = world.getMapper(Predicted.class);
            mirrors.add(new TagMirror(
                    world,
                    injected(world, TagManager.class),
                    markers::has,
                    engine::createUnlessDeleted,
                    engine.problems()));
            mirrors.add(new GroupMirror(
                    world, injected(world, GroupManager.class), engine::createUnlessDeleted, engine.problems()));
        }
        all = mirrors.toArray(Mirror[]::new);
        predicted = all.length == 0 || engine.side().isServer()
                ? null
                : world.getAspectSubscriptionManager().get(Aspect.all(List.of(Predicted.class)));
        if (all.length > 0) {
            listen(world, Aspect.all(), entity -> {}, deleted::add);
            engine.loop().observe(this);
        }
    }

    /** The instance that Artemis gives a field of this type, which may be of the game's own subclass. */
    private static <T extends BaseSystem> T injected(World world, Class<T> type) {
        T last = null;
        for (BaseSystem system : world.getSystems()) {
            last = type.isInstance(system) ? type.cast(system) : last;
        }
        return Objects.requireNonNull(last);
    }

    private static void listen(World world, Aspect.Builder aspect, IntConsumer onInserted, IntConsumer onRemoved) {
        world.getAspectSubscriptionManager()
                .get(aspect)
                .addSubscriptionListener(new EntitySubscription.SubscriptionListener() {
                    @Override
                    public void inserted(IntBag entities) {
                        for (int i = 0; i < entities.size(); i++) {
                            onInserted.accept(entities.get(i));
                        }
                    }

                    @Override
                    public void removed(IntBag entities) {
                        for (int i = 0; i < entities.size(); i++) {
                            onRemoved.accept(entities.get(i));
                        }
                    }
                });
    }

    /** While this is on, the game's position component does not make an entity replicated. */
    void setBuildingLevel(boolean building) {
        buildingLevel = building;
    }

    private void onPositioned(int entity) {
        if (!buildingLevel) {
            engine.side().onReplicable(entity);
        }
    }

    /** The host, or a test, may have changed the server's world since the last frame. */
    @Override
    public void beforeFrame() {
        storeOnServer();
    }

    @Override
    public void beforeSystems(long tick) {
        loadPredicted();
    }

    @Override
    public void afterSystem(BaseSystem system, boolean serverOnly) {
        storeSimulated(engine.loop().isLastInTick(system));
    }

    @Override
    public void afterHook(String name) {
        storeOnServer();
    }

    /** Not sooner, as a system may still name a deleted entity and have it stored. */
    @Override
    public void beforePurge() {
        for (int i = 0; i < deleted.size(); i++) {
            forget(deleted.get(i));
        }
        deleted.clear();
    }

    /** Puts gameplay truth back where the last frame's drawing was. */
    public void loadPredicted() {
        if (predicted != null) {
            IntBag entities = predicted.getEntities();
            for (int i = 0; i < entities.size(); i++) {
                load(entities.get(i));
            }
        }
    }

    /** Call after an entity's replicated components were set from a state. */
    public void load(int entity) {
        for (Mirror mirror : all) {
            mirror.load(entity);
        }
    }

    /** Returns whether the entity gained or lost a component. */
    public boolean store(int entity) {
        boolean changed = false;
        for (Mirror mirror : all) {
            changed |= mirror.store(entity);
        }
        return changed;
    }

    /** See {@link Mirror#forget}. */
    public void forget(int entity) {
        for (Mirror mirror : all) {
            mirror.forget(entity);
        }
    }

    /** Call once every {@code VisualPose} and remote component of the frame is written. */
    public void draw() {
        NetEntities<?> entities = engine.entities();
        for (Mirror mirror : all) {
            for (int i = 0; i < entities.size(); i++) {
                if (entities.at(i).entity >= 0) {
                    mirror.draw(entities.at(i).entity);
                }
            }
        }
    }

    /** Whether a component is one of the game's that hold some of the pose. */
    public boolean holdsPose(Class<? extends Component> type) {
        return pose != null && pose.isHeldIn(type);
    }

    /** See {@link PoseMirror#draw(Pose, Component)}. */
    public void drawPose(Pose drawn, Component target) {
        Objects.requireNonNull(pose).draw(drawn, target);
    }

    /** See {@link PoseMirror#addPosition}. */
    public void addPosition(int entity) {
        if (pose != null) {
            pose.addPosition(entity);
        }
    }

    /** Call once the spawn has its parent's pose. */
    void onSpawn(int parent, int spawned) {
        if (pose != null) {
            pose.inherit(parent, spawned);
        }
        load(spawned);
    }

    private void storeOnServer() {
        if (engine.side().isServer()) {
            storeSimulated(true);
        }
    }

    private void storeSimulated(boolean completely) {
        for (int round = 0; round < MOST_ROUNDS && storeOnce(completely); round++) {
            engine.loop().update();
        }
    }

    private boolean storeOnce(boolean completely) {
        boolean changed = false;
        if (predicted != null) {
            IntBag entities = predicted.getEntities();
            for (int i = 0; i < entities.size(); i++) {
                changed |= store(entities.get(i));
            }
            return changed;
        }
        Side side = engine.side();
        NetEntities<?> entities = side.entities();
        for (int i = 0; i < entities.size(); i++) {
            NetEntity each = entities.at(i);
            // The next system may read the pose. Tags can wait, unless a diagnosis is to name who changed them.
            if (completely || (hasTags && side.isPredicted(each))) {
                changed |= store(each.entity);
            } else if (pose != null) {
                changed |= pose.store(each.entity);
            }
        }
        return changed;
    }
}
