package dev.presage.demo.kickoff;

import com.artemis.World;
import dev.presage.demo.common.Name;
import dev.presage.physics.Collider;
import dev.presage.physics.Contacts;
import dev.presage.physics.RigidBody;
import dev.presage.pose.PredictedPose;

/** What the things on the field are made of. */
final class Bodies {
    private Bodies() {}

    static void makeAthlete(World world, int entity, Team team, String name) {
        world.edit(entity).add(new Contacts()).create(Athlete.class).team = team;
        world.edit(entity).create(Name.class).text = name;
        world.edit(entity).create(Collider.class).circle(Athlete.RADIUS).restitution = 0.2f;
        RigidBody body = world.edit(entity).create(RigidBody.class);
        body.mass = Athlete.MASS;
        body.fixedRotation = true;
    }

    static int createBall(World world, Pitch pitch) {
        int ball = create(world);
        world.edit(ball).add(new Ball()).add(new Contacts());
        Collider collider = world.edit(ball).create(Collider.class).circle(Ball.RADIUS);
        collider.restitution = 0.7f;
        collider.friction = 0.05f;
        RigidBody body = world.edit(ball).create(RigidBody.class);
        body.mass = Ball.MASS;
        body.linearDamping = pitch.ballDamping;
        body.fixedRotation = true;
        return ball;
    }

    static int createCrate(World world) {
        int crate = create(world);
        world.edit(crate).add(new Crate());
        world.edit(crate).create(Collider.class).box(Crate.SIDE, Crate.SIDE).friction = 0.5f;
        RigidBody body = world.edit(crate).create(RigidBody.class);
        body.mass = Crate.MASS;
        body.linearDamping = 4;
        body.angularDamping = 5;
        return crate;
    }

    static int create(World world) {
        int entity = world.create();
        world.edit(entity).create(PredictedPose.class);
        return entity;
    }
}
