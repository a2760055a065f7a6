package dev.presage.demo.arena;

import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.annotations.One;
import com.artemis.annotations.Wire;
import com.artemis.systems.IteratingSystem;
import com.artemis.utils.IntBag;
import dev.presage.demo.common.NeighbourGrid;
import dev.presage.demo.common.Npc;
import dev.presage.game.Player;
import dev.presage.game.Simulation;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;

/** Knows who is near a place in this tick, so that no rule of the server's compares everyone with everyone. */
@All(PredictedPose.class)
@One({Fighter.class, Npc.class})
final class Crowd extends IteratingSystem {
    private static final float CELL_SIZE = 128;
    private static final float EARSHOT = 800;

    private final IntBag listeners = new IntBag();
    private NeighbourGrid characters = new NeighbourGrid(1, 1);
    private NeighbourGrid players = new NeighbourGrid(1, 1);

    @Wire
    private Simulation simulation;

    @Wire
    private ArenaLevel level;

    @Wire
    private ComponentMapper<PredictedPose> poses;

    @Wire
    private ComponentMapper<Fighter> fighters;

    void start() {
        characters = new NeighbourGrid(level.size(), CELL_SIZE);
        players = new NeighbourGrid(level.size(), CELL_SIZE);
    }

    IntBag charactersNear(Pose place, float reach, IntBag result) {
        return characters.near(place.x, place.y, reach, result);
    }

    IntBag playersNear(Pose place, float reach, IntBag result) {
        return players.near(place.x, place.y, reach, result);
    }

    /** Sends an event to the players near an entity who see it, except to the one who controls {@code skipped}. */
    void announce(int subject, Record event, int skipped) {
        playersNear(poses.get(subject), EARSHOT, listeners);
        for (int i = 0; i < listeners.size(); i++) {
            Player player = simulation.owner(listeners.get(i));
            if (player != null && player.entity() != skipped) {
                player.sendIfSeen(subject, event);
            }
        }
    }

    @Override
    protected void begin() {
        characters.clear();
        players.clear();
    }

    @Override
    protected void process(int entity) {
        characters.add(entity, poses.get(entity));
        if (fighters.has(entity)) {
            players.add(entity, poses.get(entity));
        }
    }
}
