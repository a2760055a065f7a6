package dev.presage.demo.arena;

import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.annotations.Wire;
import com.artemis.systems.IteratingSystem;
import com.artemis.utils.IntBag;
import dev.presage.game.MatchSettings;
import dev.presage.game.Player;
import dev.presage.game.Simulation;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;

/** Tests each instant shot against the characters where its shooter saw them. */
@All({PredictedPose.class, Fighter.class})
final class BeamHitSystem extends IteratingSystem {
    /** Set this match option to {@code off} to see what lag compensation is worth. */
    static final String LAG_COMPENSATION = "lag-compensation";

    private static final int DAMAGE = 35;

    /** More than a character can have walked and dashed since the shooter saw it. */
    private static final float SLACK = 300;

    private final IntBag near = new IntBag();
    private final Shot shot = new Shot();
    private boolean compensating;

    @Wire
    private Simulation simulation;

    @Wire
    private ArenaLevel level;

    @Wire
    private Crowd crowd;

    @Wire
    private Referee referee;

    @Wire
    private ComponentMapper<PredictedPose> poses;

    @Wire
    private ComponentMapper<Fighter> fighters;

    void start(MatchSettings settings) {
        String choice = settings.option(LAG_COMPENSATION, "on");
        if (!choice.equals("on") && !choice.equals("off")) {
            throw new IllegalArgumentException(
                    "The option '" + LAG_COMPENSATION + "' is '" + choice + "'. Choose on or off.");
        }
        compensating = choice.equals("on");
    }

    @Override
    protected void process(int entity) {
        Player shooter = fighters.get(entity).beamFired ? simulation.owner(entity) : null;
        if (shooter == null) {
            return;
        }
        Pose from = poses.get(entity);
        float range = level.clearDistance(from.x, from.y, from.angle, Arena.BEAM_RANGE);
        shot.start(from, 0, range);
        crowd.charactersNear(from, range + SLACK, near);
        for (int i = 0; i < near.size(); i++) {
            int other = near.get(i);
            if (other != entity && referee.isTarget(other)) {
                Pose seen = compensating ? shooter.seenPose(other) : poses.get(other);
                if (seen != null) {
                    shot.test(other, seen, Arena.RADIUS);
                }
            }
        }
        crowd.announce(entity, new BeamFired(from.x, from.y, shot.endX(), shot.endY()), entity);
        if (shot.target() >= 0) {
            referee.hit(shooter, shot.target(), DAMAGE);
        }
    }
}
