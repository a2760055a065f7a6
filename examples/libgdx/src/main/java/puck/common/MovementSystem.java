package puck.common;

import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.systems.IteratingSystem;

/** Pushes pucks over the ice, and bounces them off the boards. */
@All({Controls.class, Velocity.class, Position.class})
public final class MovementSystem extends IteratingSystem {
    private static final float PUSH = 900;
    private static final float DRAG = 1.5f;

    private ComponentMapper<Controls> controls;
    private ComponentMapper<Velocity> velocities;
    private ComponentMapper<Position> positions;

    @Override
    protected void process(int entity) {
        var position = positions.get(entity);
        var velocity = velocities.get(entity);
        velocity.x += (controls.get(entity).pushX * PUSH - velocity.x * DRAG) * world.delta;
        velocity.y += (controls.get(entity).pushY * PUSH - velocity.y * DRAG) * world.delta;
        if (Math.abs(position.x + velocity.x * world.delta) > Rink.HALF_WIDTH) {
            velocity.x = -velocity.x;
        }
        if (Math.abs(position.y + velocity.y * world.delta) > Rink.HALF_HEIGHT) {
            velocity.y = -velocity.y;
        }
        position.x += velocity.x * world.delta;
        position.y += velocity.y * world.delta;
    }
}
