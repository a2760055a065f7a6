package crates;

import com.artemis.Aspect;
import com.artemis.BaseEntitySystem;
import com.artemis.ComponentMapper;
import com.badlogic.gdx.math.Vector2;
import com.badlogic.gdx.physics.box2d.Body;
import com.badlogic.gdx.physics.box2d.BodyDef;
import com.badlogic.gdx.physics.box2d.Box2D;
import com.badlogic.gdx.physics.box2d.PolygonShape;
import com.badlogic.gdx.physics.box2d.World;
import com.badlogic.gdx.utils.GdxNativesLoader;
import dev.presage.game.Simulation;
import dev.presage.pose.PredictedPose;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Builds a new Box2D world from the components in every tick, because a kept one has state that cannot roll back. */
final class Box2dSystem extends BaseEntitySystem {
    static final float UNITS_PER_METRE = 50;

    private static final Vector2 GRAVITY = new Vector2(0, -10);
    /** A new world has no impulses to start from, so a stack needs many more than the usual 8. */
    private static final int VELOCITY_ITERATIONS = 50;

    private static final int POSITION_ITERATIONS = 3;

    private Simulation simulation;
    private ComponentMapper<PredictedPose> poses;
    private ComponentMapper<Box> boxes;

    Box2dSystem() {
        super(Aspect.all(PredictedPose.class, Box.class));
        // A server has no libGDX application to load these.
        GdxNativesLoader.load();
        Box2D.init();
    }

    @Override
    protected void processSystem() {
        // Box2D's results depend on the order of its bodies, and entity ids differ between the server and a client.
        List<Integer> entities = Arrays.stream(
                        getEntityIds().getData(), 0, getEntityIds().size())
                .boxed()
                .sorted(Comparator.comparingInt(simulation::stableId))
                .toList();
        World physics = new World(GRAVITY, false);
        try {
            addWall(physics, 0, -10);
            addWall(physics, -18, 10);
            addWall(physics, 18, 10);
            List<Body> bodies =
                    entities.stream().map(entity -> load(physics, entity)).toList();
            physics.step(world.delta, VELOCITY_ITERATIONS, POSITION_ITERATIONS);
            for (int i = 0; i < bodies.size(); i++) {
                store(bodies.get(i), entities.get(i));
            }
        } finally {
            physics.dispose();
        }
    }

    private Body load(World physics, int entity) {
        PredictedPose pose = poses.get(entity);
        Box box = boxes.get(entity);
        BodyDef definition = new BodyDef();
        definition.type = BodyDef.BodyType.DynamicBody;
        definition.position.set(pose.x / UNITS_PER_METRE, pose.y / UNITS_PER_METRE);
        definition.angle = pose.angle;
        definition.linearVelocity.set(box.velocityX, box.velocityY);
        definition.angularVelocity = box.spin;
        return addSquare(physics, definition, box.side, box.density);
    }

    private void store(Body body, int entity) {
        PredictedPose pose = poses.get(entity);
        Box box = boxes.get(entity);
        pose.set(body.getPosition().x * UNITS_PER_METRE, body.getPosition().y * UNITS_PER_METRE);
        pose.angle = body.getAngle();
        box.velocityX = body.getLinearVelocity().x;
        box.velocityY = body.getLinearVelocity().y;
        box.spin = body.getAngularVelocity();
    }

    private static void addWall(World physics, float x, float y) {
        BodyDef definition = new BodyDef();
        definition.position.set(x, y);
        addSquare(physics, definition, 20, 0);
    }

    private static Body addSquare(World physics, BodyDef definition, float side, float density) {
        PolygonShape shape = new PolygonShape();
        shape.setAsBox(side / 2, side / 2);
        Body body = physics.createBody(definition);
        body.createFixture(shape, density);
        shape.dispose();
        return body;
    }
}
