package dev.presage.demo.racer;

import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.annotations.Wire;
import com.artemis.systems.IteratingSystem;
import com.artemis.utils.IntBag;
import dev.presage.demo.common.Name;
import dev.presage.demo.common.Npc;
import dev.presage.demo.common.Options;
import dev.presage.game.EventOverflowException;
import dev.presage.game.Player;
import dev.presage.game.Simulation;
import dev.presage.pose.PredictedPose;

/** Hands cars to players and takes them back. The autopilot drives every car that no player controls. */
@All({PredictedPose.class, Car.class})
final class Garage extends IteratingSystem {
    private static final String NO_DRIVER = "Autopilot";
    private static final int DEFAULT_NPCS = 4;
    private static final int MAX_NPCS = 200;
    private static final int GRID_PLACES = 16;
    private static final float POLE_X = 1100;
    private static final float POLE_Y = 150;
    private static final float GRID_SPACING = 55;

    private int npcCount;
    private int admitted;
    private int surplusCars;

    @Wire
    private Simulation simulation;

    @Wire
    private ComponentMapper<PredictedPose> poses;

    @Wire
    private ComponentMapper<Car> cars;

    @Wire
    private ComponentMapper<Laps> laps;

    @Wire
    private ComponentMapper<Name> names;

    @Wire
    private ComponentMapper<Npc> npcs;

    @Wire
    private ComponentMapper<Autopilot> autopilots;

    @Wire
    private ComponentMapper<RacerControls> controls;

    void populate() {
        npcCount = Options.within(simulation.settings(), Options.NPCS, DEFAULT_NPCS, 0, MAX_NPCS);
        for (int i = 0; i < npcCount; i++) {
            int car = equip(world.create());
            Autopilot.place(poses.create(car), (i + 0.75f) / npcCount);
            leaveToAutopilot(car);
        }
    }

    void admit(Player player) {
        int car = equip(player.spawn());
        poses.get(car).set(POLE_X - GRID_SPACING * (admitted++ % GRID_PLACES), POLE_Y);
        names.get(car).text = player.name();
    }

    void changeSeat(Player player, ChangeSeat wish) {
        int from = player.entity();
        int to = wish.spectate() ? -1 : nearestFreeCar(from);
        if (to >= 0) {
            player.control(to);
            player.watch(-1);
            npcs.remove(to);
            autopilots.remove(to);
            names.get(to).text = player.name();
        } else if (wish.spectate() && from >= 0) {
            player.control(-1);
            player.watch(from);
            tellWatching(player, from);
        }
        if (from >= 0 && player.entity() != from) {
            leaveToAutopilot(from);
        }
    }

    @Override
    protected void begin() {
        surplusCars = getEntityIds().size() - npcCount - simulation.players().size();
    }

    @Override
    protected void process(int car) {
        if (simulation.isControlled(car)) {
            return;
        }
        // A player who leaves in a borrowed car leaves one too many.
        if (surplusCars > 0) {
            surplusCars--;
            world.delete(car);
            return;
        }
        if (!autopilots.has(car)) {
            leaveToAutopilot(car);
        }
        autopilots.get(car).drive(poses.get(car), cars.get(car), world.delta, controls.get(car));
    }

    private int equip(int car) {
        cars.create(car);
        laps.create(car);
        names.create(car);
        return car;
    }

    private void leaveToAutopilot(int car) {
        npcs.create(car);
        names.get(car).text = NO_DRIVER;
        controls.create(car).handbrake = false;
        autopilots.create(car).pace = simulation.random(car).nextFloat(0.7f, 0.9f);
    }

    /** A spectator is nowhere, and gets the first one. */
    private int nearestFreeCar(int from) {
        int nearest = -1;
        float least = Float.POSITIVE_INFINITY;
        IntBag all = getEntityIds();
        for (int i = 0; i < all.size(); i++) {
            int car = all.get(i);
            float distance = from < 0 ? 0 : poses.get(car).distanceTo(poses.get(from));
            if (!simulation.isControlled(car) && distance < least) {
                nearest = car;
                least = distance;
            }
        }
        return nearest;
    }

    private void tellWatching(Player player, int car) {
        try {
            player.send(new Watching(simulation.networkId(car)));
        } catch (EventOverflowException e) {
            player.kick("Seats were changed faster than the connection could confirm.");
        }
    }
}
