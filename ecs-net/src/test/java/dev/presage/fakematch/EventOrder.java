package dev.presage.fakematch;

import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.Aspect;
import com.artemis.BaseSystem;
import com.artemis.Component;
import com.artemis.EntitySubscription;
import com.artemis.World;
import com.artemis.annotations.EntityId;
import com.artemis.utils.IntBag;
import dev.presage.game.EventTiming;
import dev.presage.game.NetGameBuilder;
import dev.presage.game.Player;
import dev.presage.game.Simulation;
import dev.presage.pose.PredictedPose;
import dev.presage.schema.Replicated;
import dev.presage.timeline.ClientTimeline;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * An invariant for any match: a timed event is heard with its tick's state and the entity that it names, and no event
 * names a stranger or a dead id. It makes, changes, hides and deletes entities of its own, and tells of each change.
 */
final class EventOrder {
    /** Counts its changes. */
    public static final class Beacon extends Component {
        @Replicated
        public int serial;

        @Replicated
        public int changes;
    }

    /** Counts the changes of all beacons. No event names it. */
    public static final class Total extends Component {
        @Replicated
        public int changes;
    }

    record Changed(@EntityId int beacon, int serial, int changes, int total, long tick) {}

    record Mentioned(@EntityId int beacon, int serial) {}

    record Poke(@EntityId int beacon, int serial) {}

    private static final int MOST_BEACONS = 8;

    /** How long an event is promised to wait for the entities that it names, and for the rest. */
    private static final double NAMED_WAIT_SECONDS = 2;

    private static final double OTHERS_WAIT_SECONDS = 0.5;

    /** The server's record of a beacon. */
    private static final class Truth {
        int entity;
        int changes;
        boolean deleted;
        boolean hidden;

        /** Its count of changes when it was last hidden or shown again. */
        int hiddenThrough = -1;
    }

    private final List<Truth> beacons = new ArrayList<>();
    private final List<Integer> living = new ArrayList<>();
    private final Map<Integer, Truth> byEntity = new HashMap<>();
    private final List<String> violations = new ArrayList<>();
    private SplittableRandom random = new SplittableRandom(0);
    private int totalEntity = -1;
    private int total;
    private boolean active;
    private int found;
    private int foundDeleted;

    /** Adds rules that change beacons from every kind of server code. */
    NetGameBuilder addTo(NetGameBuilder rules) {
        return rules.replicate(Beacon.class)
                .replicate(Total.class)
                .serverEvent(Changed.class, EventTiming.AT_TICK)
                .serverEvent(Mentioned.class, EventTiming.ON_ARRIVAL)
                .clientEvent(Poke.class, (world, sender, poke) -> {
                    checkIdentity(world, poke.beacon(), poke.serial());
                    change(world);
                })
                .simulate(() -> new Changer() {})
                .serverOnly(Changer::new)
                .onJoin((world, player) -> change(world))
                .onLeave((world, player, reason) -> change(world));
    }

    /** A visibility filter, for a match that wants beacons to leave the view and come back. */
    boolean canSee(World world, Player player, int entity) {
        return !(byEntity.containsKey(entity) && byEntity.get(entity).hidden);
    }

    void start(long seed) {
        random = new SplittableRandom(seed);
        active = true;
    }

    /** Deletes all that this has made. */
    void stop(World server) {
        active = false;
        living.forEach(serial -> delete(server, beacons.get(serial)));
        living.clear();
        if (totalEntity >= 0) {
            server.delete(totalEntity);
        }
    }

    /** Checks the events that a client or a playback hears. */
    void watch(World world) {
        Map<Integer, Integer> changesOnAppearing = new HashMap<>();
        world.getAspectSubscriptionManager()
                .get(Aspect.all(List.of(Beacon.class)))
                .addSubscriptionListener(new EntitySubscription.SubscriptionListener() {
                    @Override
                    public void inserted(IntBag entities) {
                        for (int i = 0; i < entities.size(); i++) {
                            Beacon beacon = world.getMapper(Beacon.class).get(entities.get(i));
                            changesOnAppearing.put(beacon.serial, beacon.changes);
                        }
                    }

                    @Override
                    public void removed(IntBag entities) {}
                });
        Simulation simulation = world.getSystem(Simulation.class);
        simulation.onEvent(
                Changed.class,
                event -> check(world, event, changesOnAppearing.getOrDefault(event.serial(), Integer.MIN_VALUE)));
        simulation.onEvent(Mentioned.class, event -> checkIdentity(world, event.beacon(), event.serial()));
    }

    /** Has a client name one of its beacons to the server, whose handler then changes one. */
    void poke(FakeClient client) {
        IntBag shown = entitiesWith(client.world(), Beacon.class);
        if (!shown.isEmpty()) {
            int beacon = shown.get(random.nextInt(shown.size()));
            client.net().send(new Poke(beacon, client.get(beacon, Beacon.class).serial));
        }
    }

    void assertHeld() {
        assertThat(violations).isEmpty();
        assertThat(found).as("events that found their entity").isPositive();
    }

    int foundDeleted() {
        return foundDeleted;
    }

    private class Changer extends BaseSystem {
        @Override
        protected void processSystem() {
            if (world.getSystem(Simulation.class).isServer() && random.nextFloat() < 2 * world.delta) {
                change(world);
            }
        }
    }

    /** Makes one random change on the server, and tells everyone. */
    void change(World server) {
        if (!active) {
            return;
        }
        Simulation simulation = server.getSystem(Simulation.class);
        if (totalEntity < 0) {
            totalEntity = server.edit(server.create()).add(new Total()).getEntityId();
        }
        living.removeIf(serial -> beacons.get(serial).deleted);
        int serial = random.nextInt(MOST_BEACONS) >= living.size()
                ? create(server)
                : living.get(random.nextInt(living.size()));
        Truth truth = beacons.get(serial);
        server.getMapper(Beacon.class).get(truth.entity).changes = ++truth.changes;
        server.getMapper(Total.class).get(totalEntity).changes = ++total;
        int fate = truth.changes == 1 ? -1 : random.nextInt(10);
        if (fate == 0) {
            truth.hidden = !truth.hidden;
        } else if (fate == 1 && !simulation.players().isEmpty()) {
            simulation.players().forEach(player -> player.predict(truth.entity));
        } else if (fate == 2 || fate == 3) {
            delete(server, truth);
        }
        truth.hiddenThrough = truth.hidden || fate == 0 ? truth.changes : truth.hiddenThrough;
        simulation.broadcast(new Changed(truth.entity, serial, truth.changes, total, simulation.tick()));
        simulation.broadcast(new Mentioned(truth.entity, serial));
    }

    private int create(World server) {
        Truth truth = new Truth();
        truth.entity = server.create();
        server.edit(truth.entity).create(Beacon.class).serial = beacons.size();
        server.edit(truth.entity).create(PredictedPose.class).x = random.nextInt(500);
        byEntity.put(truth.entity, truth);
        living.add(beacons.size());
        beacons.add(truth);
        return beacons.size() - 1;
    }

    private void delete(World server, Truth truth) {
        if (!truth.deleted) {
            truth.deleted = true;
            byEntity.remove(truth.entity);
            server.delete(truth.entity);
        }
    }

    private void check(World world, Changed event, int changesOnAppearing) {
        Truth truth = beacons.get(event.serial());
        IntBag totals = entitiesWith(world, Total.class);
        if (active
                && secondsLate(world, event) <= OTHERS_WAIT_SECONDS
                && (totals.isEmpty() || world.getMapper(Total.class).get(totals.get(0)).changes < event.total())) {
            violations.add(event + " came before the total's change");
        }
        if (event.beacon() < 0) {
            // One that was deleted before any state of its last stay in view arrived cannot be found.
            if (secondsLate(world, event) <= NAMED_WAIT_SECONDS
                    && truth.hiddenThrough < event.changes() - 1
                    && (changesOnAppearing >= truth.hiddenThrough || !truth.deleted)) {
                violations.add(event + " lacks its entity");
            }
        } else if (checkIdentity(world, event.beacon(), event.serial())) {
            found++;
            foundDeleted += truth.deleted && truth.changes == event.changes() ? 1 : 0;
            // A deleted or hidden entity shows the last state that was sent of it.
            if (secondsLate(world, event) <= NAMED_WAIT_SECONDS
                    && !truth.deleted
                    && truth.hiddenThrough < event.changes()
                    && world.getMapper(Beacon.class).get(event.beacon()).changes < event.changes()) {
                violations.add(event + " came before its entity's change");
            }
        }
    }

    private static double secondsLate(World world, Changed event) {
        ClientTimeline timeline = world.getSystem(ClientTimeline.class);
        int tickRate = world.getSystem(Simulation.class).settings().tickRate();
        return timeline == null ? 0 : (timeline.renderTick() - event.tick()) / tickRate;
    }

    private boolean checkIdentity(World world, int entity, int serial) {
        boolean right = entity == -1
                || (entitiesWith(world, Beacon.class).contains(entity)
                        && world.getMapper(Beacon.class).get(entity).serial == serial);
        if (!right) {
            violations.add("An event names entity " + entity + ", which is not beacon " + serial);
        }
        return right;
    }

    private static IntBag entitiesWith(World world, Class<? extends Component> type) {
        return world.getAspectSubscriptionManager()
                .get(Aspect.all(List.of(type)))
                .getEntities();
    }
}
