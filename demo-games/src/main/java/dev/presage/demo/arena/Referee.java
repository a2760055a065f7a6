package dev.presage.demo.arena;

import com.artemis.BaseSystem;
import com.artemis.ComponentMapper;
import com.artemis.annotations.Wire;
import dev.presage.demo.common.Name;
import dev.presage.game.AlwaysRelevant;
import dev.presage.game.Player;
import dev.presage.game.Simulation;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;
import org.agrona.collections.Int2IntHashMap;

/** Deals damage and keeps the scores. */
final class Referee extends BaseSystem {
    static final int POINTS_FOR_A_PATROL = 1;
    static final int POINTS_FOR_A_KILL = 10;

    private final Int2IntHashMap scoreEntityByPlayer = new Int2IntHashMap(-1);

    @Wire
    private Simulation simulation;

    @Wire
    private Crowd crowd;

    @Wire
    private ComponentMapper<PredictedPose> poses;

    @Wire
    private ComponentMapper<Fighter> fighters;

    @Wire
    private ComponentMapper<Health> healths;

    @Wire
    private ComponentMapper<Score> scores;

    void enrol(Player player) {
        int line = world.create();
        world.edit(line).add(new AlwaysRelevant()).create(Name.class).text = player.name();
        scores.create(line).playerId = player.id();
        scoreEntityByPlayer.put(player.id(), line);
    }

    void strikeOff(Player player) {
        world.delete(scoreEntityByPlayer.remove(player.id()));
    }

    Score scoreOf(Player player) {
        return scores.get(scoreEntityByPlayer.get(player.id()));
    }

    /** Shots pass through the dead. */
    boolean isTarget(int character) {
        return !healths.has(character) || healths.get(character).isAlive();
    }

    void hit(Player shooter, int target, int damage) {
        Player victim = simulation.owner(target);
        int dealt = victim == null || fighters.get(target).shielded ? 0 : damage;
        Pose at = poses.get(target);
        crowd.announce(target, new Hit(shooter.id(), simulation.networkId(target), at.x, at.y, dealt), -1);
        if (victim == null) {
            scoreOf(shooter).points += POINTS_FOR_A_PATROL;
            return;
        }
        Health health = healths.get(target);
        health.points = Math.max(0, health.points - dealt);
        if (!health.isAlive()) {
            scoreOf(shooter).points += POINTS_FOR_A_KILL;
            scoreOf(victim).deaths++;
            crowd.announce(target, new Killed(shooter.name(), victim.name(), at.x, at.y), -1);
        }
    }

    @Override
    protected void processSystem() {}
}
