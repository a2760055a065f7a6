package dev.presage.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.artemis.World;
import dev.presage.fakematch.FakeMatch;
import dev.presage.game.NetGame;
import dev.presage.pose.PredictedPose;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What bodies do on a server, in a world of 50 units to the metre whose floor is at y = 0. */
class BodiesTest {
    private final List<String> log = new ArrayList<>();
    private final List<Contact> begun = new ArrayList<>();
    private FakeMatch match;
    private World world;
    private PhysicsSystem physics;
    private int floor;

    private void start(Physics settings) {
        match = FakeMatch.of(settings.addTo(NetGame.named("bodies")).build()).start();
        world = match.server();
        physics = world.getSystem(PhysicsSystem.class);
        floor = physics.setLevel(List.of(new Obstacle(new Collider().box(4000, 10), 0, -5, 0)))[0];
        physics.onContact(new ContactListener() {
            @Override
            public void begin(int entity, Contact contact) {
                begun.add(contact);
                log.add("begin " + contact.other());
            }

            @Override
            public void end(int entity, int other) {
                log.add("end " + other);
            }
        });
    }

    private void startWithGravity(float y) {
        start(Physics.ofUnitsPerMetre(50).withGravity(0, y));
    }

    @AfterEach
    void close() {
        match.close();
    }

    @Test
    void aStackOfFiveStands() {
        startWithGravity(-500);
        int top = -1;
        for (int i = 0; i < 5; i++) {
            top = Yard.addCrate(world, i % 2, 20 + 40 * i);
        }
        run(20);

        assertThat(pose(top).x).isCloseTo(0, within(3f));
        assertThat(pose(top).y).isCloseTo(180, within(2f));
    }

    @Test
    void everyShapeComesToRestOnTheFloor() {
        startWithGravity(-500);
        int circle = add(0, 50, new Collider().circle(10));
        int capsule = add(100, 50, new Collider().capsule(60, 24));
        int clockwise = add(200, 50, new Collider().polygon(-20, -8, 0, 16, 20, -8));
        int roundCapsule = add(300, 50, new Collider().capsule(30, 30));
        pose(capsule).angle = 0.5f;
        run(4);

        assertThat(pose(circle).y).isCloseTo(10, within(0.5f));
        assertThat(pose(capsule).y).isCloseTo(12, within(0.5f));
        assertThat(pose(clockwise).y).isCloseTo(8, within(0.5f));
        assertThat(pose(roundCapsule).y).isCloseTo(15, within(0.5f));
        assertThat(body(circle).velocityY).isZero();
    }

    @Test
    void aBounceKeepsMomentumAndNeverShowsAnOverlap() {
        startWithGravity(0);
        int heavy = add(0, 100, new Collider().circle(24));
        int light = add(100, 100, new Collider().circle(16));
        body(heavy).mass = 4;
        body(heavy).velocityX = 700;
        collider(light).restitution = 1;
        for (int tick = 0; tick < 30; tick++) {
            match.runToTick(match.tick() + 1);
            assertThat(pose(heavy).distanceTo(pose(light))).isGreaterThan(39);
        }

        assertThat(body(heavy).velocityX).isCloseTo(420, within(0.01f));
        assertThat(body(light).velocityX).isCloseTo(1120, within(0.01f));
    }

    @Test
    void aContactBeginsWithItsPlaceAndSpeedAndEnds() {
        startWithGravity(0);
        int ball = add(30, 50, new Collider().circle(10));
        collider(ball).restitution = 1;
        body(ball).velocityY = -200;
        world.edit(ball).create(Contacts.class);
        run(1);

        assertThat(log).containsExactly("begin " + floor, "end " + floor);
        Contact contact = begun.get(0);
        assertThat(contact.x()).isEqualTo(30);
        assertThat(contact.y()).isCloseTo(0, within(4f));
        assertThat(contact.normalY()).isEqualTo(1);
        assertThat(contact.speed()).isEqualTo(200);
    }

    @Test
    void deletingWhatIsTouchedEndsTheContact() {
        startWithGravity(0);
        int zone = addZone();
        int ball = add(0, 500, new Collider().circle(10));
        run(0.1);
        world.delete(ball);
        run(0.1);

        assertThat(log).containsExactly("begin " + ball, "end -1");
        assertThat(world.getMapper(Contacts.class).get(zone).count()).isZero();
    }

    @Test
    void aContactBeyondTheCapacityWaitsItsTurn() {
        startWithGravity(0);
        addZone();
        int first = add(-200, 500, new Collider().circle(5));
        int last = first;
        for (int i = 1; i <= Contacts.CAPACITY; i++) {
            last = add(-200 + 20 * i, 500, new Collider().circle(5));
        }
        run(0.1);
        assertThat(log).hasSize(Contacts.CAPACITY);
        log.clear();
        pose(first).y = 2000;
        run(0.1);

        assertThat(log).containsExactly("end " + first, "begin " + last);
    }

    @Test
    void aKinematicBodyLiftsOthersAndAMaskLetsThemThrough() {
        startWithGravity(-500);
        int lift = add(0, 100, new Collider().box(300, 20));
        body(lift).mass = 0;
        body(lift).velocityY = 50;
        collider(lift).category = 2;
        int rider = Yard.addCrate(world, -50, 130);
        int ghost = Yard.addCrate(world, 50, 130);
        collider(ghost).mask = ~2;
        run(2);

        assertThat(pose(lift).y).isCloseTo(200, within(1f));
        assertThat(pose(rider).y).isCloseTo(230, within(2f));
        assertThat(pose(ghost).y).isCloseTo(20, within(1f));
    }

    @Test
    void bodiesOnOneSpotPartAndAChangedShapeCounts() {
        startWithGravity(0);
        int one = add(0, 500, new Collider().circle(10));
        int other = add(0, 500, new Collider().circle(10));
        run(0.5);
        assertThat(pose(one).distanceTo(pose(other))).isCloseTo(20, within(0.5f));
        collider(one).circle(30);
        run(0.5);

        assertThat(pose(one).distanceTo(pose(other))).isCloseTo(40, within(0.5f));
    }

    @Test
    void aHigherStepRateStopsAFastBodyAtAThinWall() {
        start(Physics.ofUnitsPerMetre(50).withStepRate(600));
        int bullet = add(0, 125, new Collider().circle(4));
        body(bullet).velocityY = -3000;
        run(0.5);

        assertThat(pose(bullet).y).isCloseTo(4, within(0.5f));
    }

    @Test
    void queriesFindTheNearestThatTheFilterAccepts() {
        startWithGravity(0);
        int shooter = add(0, 300, new Collider().box(20, 20));
        int ball = add(0, 100, new Collider().circle(10));
        run(0.1);
        PhysicsQuery query = physics.query();

        assertThat(query.raycast(0, 300, 0, -100, entity -> true)).isEqualTo(new RayHit(ball, 0, 110, 0, 1, 190));
        assertThat(query.raycast(0, 300, 0, -100, entity -> entity != ball))
                .extracting(RayHit::entity, RayHit::normalY, RayHit::distance)
                .containsExactly(floor, 1f, 300f);
        assertThat(query.raycast(0, 300, 0, 111, entity -> true)).isNull();
        assertThat(query.overlapping(new Collider().box(400, 4), 0, 200, (float) Math.PI / 2)
                        .getData())
                .startsWith(floor, shooter, ball);
        assertThat(query.overlapping(new Collider().circle(10), 16, 116, 0).size())
                .isZero();
    }

    @Test
    void aDeletedObstacleIsGoneAndItsIdIsSafeToReuse() {
        startWithGravity(-500);
        world.delete(floor);
        run(0.1);
        int ball = add(0, 20, new Collider().circle(10));
        run(1);
        assertThat(ball).isEqualTo(floor);
        assertThat(pose(ball).y).isLessThan(-100);

        physics.setLevel(List.of());
        run(0.1);
        assertThat(world.getEntityManager().isActive(ball)).isTrue();
    }

    @Test
    void aMistakeNamesItsRemedy() {
        startWithGravity(0);
        int entity = add(0, 100, new Collider());
        assertThatThrownBy(() -> run(0.1)).hasStackTraceContaining("Give it a size above 0");
        assertThatThrownBy(() -> physics.setLevel(
                        List.of(new Obstacle(new Collider().polygon(0, 0, 9, 0, 2, 2, 0, 9), 0, 0, 0))))
                .hasMessageContaining("Split it into convex parts");
        collider(entity).circle(1);
        pose(entity).x = Float.NaN;
        assertThatThrownBy(physics::query).hasMessageContaining("division by zero");
    }

    private int addZone() {
        int zone = add(0, 500, new Collider().box(600, 100));
        collider(zone).sensor = true;
        world.edit(zone).remove(RigidBody.class).create(Contacts.class);
        return zone;
    }

    private int add(float x, float y, Collider collider) {
        int entity = world.create();
        world.edit(entity).add(collider).add(new RigidBody());
        world.edit(entity).create(PredictedPose.class).set(x, y);
        return entity;
    }

    private void run(double seconds) {
        match.run(Duration.ofMillis(Math.round(1000 * seconds)));
    }

    private PredictedPose pose(int entity) {
        return world.getMapper(PredictedPose.class).get(entity);
    }

    private RigidBody body(int entity) {
        return world.getMapper(RigidBody.class).get(entity);
    }

    private Collider collider(int entity) {
        return world.getMapper(Collider.class).get(entity);
    }
}
