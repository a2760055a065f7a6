package dev.presage.demo.arena;

import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.annotations.Wire;
import com.artemis.systems.IteratingSystem;
import dev.presage.demo.common.Angles;
import dev.presage.demo.common.Box;
import dev.presage.pose.PredictedPose;

/** Puts players into the arena, and the dead back into it. A respawn keeps the entity, and so its network id. */
@All({PredictedPose.class, Fighter.class, Health.class})
final class SpawnSystem extends IteratingSystem {
    static final float SECONDS_DEAD = 2;
    static final float SHIELD_SECONDS = 8;

    private static final float RING_RADIUS = 80;

    /** The golden angle, which keeps successive spawns apart however many there are. */
    private static final double RING_STEP_RADIANS = 2.399963;

    private int spawns;

    @Wire
    private ArenaLevel level;

    @Wire
    private ComponentMapper<PredictedPose> poses;

    @Wire
    private ComponentMapper<Fighter> fighters;

    @Wire
    private ComponentMapper<Health> healths;

    @Wire
    private ComponentMapper<Respawn> respawns;

    void enter(int entity) {
        Box plaza = level.plazas().get(spawns % level.plazas().size());
        int round = spawns++ / level.plazas().size();
        float angle = (float) (round * RING_STEP_RADIANS % (2 * Math.PI));
        poses.get(entity)
                .teleport(
                        plaza.minX() + plaza.width() / 2 + RING_RADIUS * Angles.cos(angle),
                        plaza.minY() + plaza.height() / 2 + RING_RADIUS * Angles.sin(angle));
        healths.create(entity).points = Health.FULL;
        respawns.create(entity).seconds = SECONDS_DEAD;
        Fighter fighter = fighters.create(entity);
        fighter.shielded = true;
        fighter.shieldSeconds = SHIELD_SECONDS;
        fighter.tripleShotSeconds = 0;
    }

    @Override
    protected void process(int entity) {
        if (!healths.get(entity).isAlive()) {
            respawns.get(entity).seconds -= world.delta;
            if (respawns.get(entity).seconds <= 0) {
                enter(entity);
            }
        }
    }
}
