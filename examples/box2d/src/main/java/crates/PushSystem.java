package crates;

import com.artemis.Aspect;
import com.artemis.ComponentMapper;
import com.artemis.systems.IteratingSystem;

/** Turns input into velocity. It changes components, since no Box2D body outlives a tick. */
final class PushSystem extends IteratingSystem {
    private static final float ACCELERATION = 14;
    private static final float JUMP_SPEED = 5;

    private ComponentMapper<Controls> controls;
    private ComponentMapper<Box> boxes;

    PushSystem() {
        super(Aspect.all(Controls.class, Box.class));
    }

    @Override
    protected void process(int entity) {
        Box box = boxes.get(entity);
        box.velocityX += controls.get(entity).moveX * ACCELERATION * world.delta;
        if (controls.get(entity).jump && Math.abs(box.velocityY) < 0.1f) {
            box.velocityY = JUMP_SPEED;
        }
    }
}
