package dev.presage.clientapp.internal.demo;

import dev.presage.clientapp.view.Keys;
import dev.presage.demo.tower.TowerControls;
import dev.presage.game.InputSystem;

/** Turns the camera, and walks relative to it. */
final class TowerKeys extends InputSystem<TowerControls> {
    private static final float TURN_RADIANS_PER_SECOND = 2.2f;

    private final Keys keys;
    private final Keys.Button jump;
    private final Keys.Button crouch;
    private final Keys.Button turnLeft;
    private final Keys.Button turnRight;
    private double heading;

    TowerKeys(Keys keys) {
        super(TowerControls.class);
        this.keys = keys;
        jump = keys.bind("jump", "Space");
        crouch = keys.bind("crouch", "Shift", "C");
        turnLeft = keys.bind("look left", "Q");
        turnRight = keys.bind("look right", "E");
    }

    /** Where the camera looks, in radians from +z towards +x. */
    double heading() {
        return heading;
    }

    @Override
    protected void sample(TowerControls input) {
        heading += ((turnLeft.isDown() ? 1 : 0) - (turnRight.isDown() ? 1 : 0)) * TURN_RADIANS_PER_SECOND * world.delta;
        double length = Math.max(1, Math.hypot(keys.moveX(), keys.moveY()));
        input.moveX = (float) ((keys.moveY() * Math.sin(heading) - keys.moveX() * Math.cos(heading)) / length);
        input.moveZ = (float) ((keys.moveY() * Math.cos(heading) + keys.moveX() * Math.sin(heading)) / length);
        input.jump = jump.wasPressed();
        input.crouch = crouch.isDown();
    }
}
