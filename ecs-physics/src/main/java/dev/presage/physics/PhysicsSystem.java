package dev.presage.physics;

import com.artemis.Aspect;
import com.artemis.BaseEntitySystem;
import com.artemis.ComponentMapper;
import com.artemis.EntitySubscription.SubscriptionListener;
import com.artemis.annotations.Wire;
import com.artemis.utils.Bag;
import com.artemis.utils.IntBag;
import dev.presage.game.Player;
import dev.presage.game.Simulation;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.dyn4j.dynamics.TimeStep;
import org.jspecify.annotations.Nullable;

/**
 * Loads every body from its components, steps, stores the results and reports contacts, once a tick. On a client that
 * is the predicted bodies and the level. {@link Physics#addTo} adds it; other systems may declare a field of this type.
 */
public final class PhysicsSystem extends BaseEntitySystem {
    private final Physics physics;
    private final Level level = new Level();
    private final ContactTracker tracker = new ContactTracker();
    private final Solver solver;
    private final Bag<EngineBody> bodiesByEntity = new Bag<>();
    private final List<EngineBody> bodies = new ArrayList<>();

    @Wire
    private Simulation simulation;

    @Wire
    private ComponentMapper<PredictedPose> poses;

    @Wire
    private ComponentMapper<RigidBody> rigidBodies;

    @Wire
    private ComponentMapper<Collider> colliders;

    @Wire
    private ComponentMapper<Contacts> contacts;

    PhysicsSystem(Physics physics) {
        super(Aspect.one(RigidBody.class, Collider.class));
        this.physics = physics;
        solver = new Solver(physics, level, tracker);
    }

    /**
     * Replaces the level. Call it in an {@code onSetup} hook, with the same list on both sides.
     *
     * @return an entity for each obstacle, by which contacts and queries name it. A game may give these components that
     *     are not replicated.
     */
    public int[] setLevel(List<Obstacle> obstacles) {
        level.entities().forEach(world::delete);
        level.clear();
        for (Obstacle obstacle : obstacles) {
            EngineBody body = new EngineBody(world.create(), physics.unitsPerMetre);
            body.place(obstacle.x(), obstacle.y(), obstacle.angle());
            body.loadCollider(obstacle.collider());
            level.add(body);
        }
        return level.entities().toArray();
    }

    /** Adds a listener. Call it from the {@code initialize} of a simulation system, so that both sides have it once. */
    public void onContact(ContactListener listener) {
        tracker.addListener(listener);
    }

    /** The level and the colliders that this world simulates, as they are now. */
    public PhysicsQuery query() {
        return queryAt(this::poseOf);
    }

    /** On the server, the level and the colliders where {@link Player#seenPose} has them, for lag compensation. */
    public PhysicsQuery querySeenBy(Player player) {
        return queryAt(player::seenPose);
    }

    @Override
    protected void initialize() {
        // A change of level deletes the obstacles' entities, whose ids are then given to others.
        world.getAspectSubscriptionManager().get(Aspect.all()).addSubscriptionListener(new SubscriptionListener() {
            @Override
            public void inserted(IntBag entities) {}

            @Override
            public void removed(IntBag entities) {
                for (int i = 0; i < entities.size(); i++) {
                    level.remove(entities.get(i));
                }
            }
        });
    }

    @Override
    protected void processSystem() {
        load();
        int tickRate = simulation.settings().tickRate();
        int steps = (physics.stepRate - 1) / tickRate + 1;
        TimeStep step = new TimeStep(1.0 / tickRate / steps);
        for (int i = 0; i < steps; i++) {
            solver.step(bodies, step);
        }
        for (EngineBody body : bodies) {
            if (rigidBodies.has(body.entity)) {
                body.store(poses.get(body.entity), rigidBodies.get(body.entity));
            }
        }
        for (EngineBody body : bodies) {
            // A listener may have taken the component away.
            if (body.reportsContacts && contacts.has(body.entity)) {
                tracker.report(body, contacts.get(body.entity), this::entityOf);
            }
        }
    }

    private void load() {
        bodies.clear();
        IntBag entities = getEntityIds();
        for (int i = 0; i < entities.size(); i++) {
            int entity = entities.get(i);
            if (bodiesByEntity.safeGet(entity) == null) {
                bodiesByEntity.set(entity, new EngineBody(entity, physics.unitsPerMetre));
            }
            EngineBody body = bodiesByEntity.get(entity);
            loadShape(body, poseOf(entity));
            body.loadMotion(rigidBodies.get(entity));
            body.reportsContacts = contacts.has(entity);
            if (body.reportsContacts) {
                tracker.beginTick(body);
            }
            bodies.add(body);
        }
        bodies.sort(EngineBody.BY_KEY);
    }

    private void loadShape(EngineBody body, Pose pose) {
        body.key = simulation.stableId(body.entity);
        body.place(pose.x, pose.y, pose.angle);
        body.loadCollider(colliders.get(body.entity));
    }

    private PhysicsQuery queryAt(IntFunction<@Nullable Pose> poseOf) {
        List<EngineBody> placed = new ArrayList<>();
        IntBag entities = getEntityIds();
        for (int i = 0; i < entities.size(); i++) {
            Pose pose = colliders.has(entities.get(i)) ? poseOf.apply(entities.get(i)) : null;
            if (pose != null) {
                EngineBody body = new EngineBody(entities.get(i), physics.unitsPerMetre);
                loadShape(body, pose);
                body.updateBounds();
                placed.add(body);
            }
        }
        return new PhysicsQuery(physics.unitsPerMetre, level, placed);
    }

    private Pose poseOf(int entity) {
        if (!poses.has(entity)) {
            throw new IllegalStateException(
                    "Entity " + entity
                            + " has a RigidBody or a Collider, but no PredictedPose. Give it one, or make it part of setLevel.");
        }
        return poses.get(entity);
    }

    private int entityOf(int key) {
        for (EngineBody body : bodies) {
            if (body.key == key) {
                return body.entity;
            }
        }
        return level.entityOf(key);
    }
}
