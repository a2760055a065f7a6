package dev.presage.clientapp.internal.demo;

import com.artemis.ComponentMapper;
import com.artemis.annotations.Wire;
import dev.presage.clientapp.view.Keys;
import dev.presage.demo.arena.Arena;
import dev.presage.demo.arena.ArenaControls;
import dev.presage.game.InputSystem;
import dev.presage.game.Simulation;
import dev.presage.pose.Pose;
import dev.presage.pose.VisualPose;

/** Walks with the keys, and aims from where the player is drawn to the mouse. */
final class ArenaKeys extends InputSystem<ArenaControls> {
    private final Keys keys;
    private final Keys.Button fire;
    private final Keys.Button beam;
    private final Keys.Button dash;
    private float heldSeconds;

    @Wire
    private Simulation simulation;

    @Wire
    private ComponentMapper<VisualPose> poses;

    ArenaKeys(Keys keys) {
        super(ArenaControls.class);
        this.keys = keys;
        fire = keys.bind("fire", "Left click", "F");
        beam = keys.bind("beam", "Right click", "E");
        dash = keys.bind("dash", "Space");
    }

    @Override
    protected void sample(ArenaControls input) {
        input.moveX = keys.moveX();
        input.moveY = keys.moveY();
        input.beam = beam.wasPressed();
        input.dash = dash.wasPressed();
        heldSeconds = fire.isDown() ? heldSeconds + world.delta : 0;
        // Holding repeats the press, a little slower than the weapon cools.
        if (fire.wasPressed()
                || heldSeconds
                        > Arena.FIRE_COOLDOWN_SECONDS
                                + 2f / simulation.settings().tickRate()) {
            input.fire = true;
            heldSeconds = 0;
        }
        int self = simulation.localEntity();
        if (self >= 0 && poses.has(self)) {
            Pose pose = poses.get(self);
            input.aim = (float) Math.atan2(keys.pointerY() - pose.y, keys.pointerX() - pose.x);
        }
    }
}
