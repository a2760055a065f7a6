package dev.presage.clientapp.internal.demo;

import dev.presage.clientapp.view.Keys;
import dev.presage.demo.kickoff.KickoffControls;
import dev.presage.game.InputSystem;

/** Runs and dashes. */
final class KickoffKeys extends InputSystem<KickoffControls> {
    private final Keys keys;
    private final Keys.Button dash;

    KickoffKeys(Keys keys) {
        super(KickoffControls.class);
        this.keys = keys;
        dash = keys.bind("dash", "Space", "Shift");
    }

    @Override
    protected void sample(KickoffControls input) {
        input.moveX = keys.moveX();
        input.moveY = keys.moveY();
        input.dash = dash.wasPressed();
    }
}
