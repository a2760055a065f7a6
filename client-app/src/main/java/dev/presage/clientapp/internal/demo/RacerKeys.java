package dev.presage.clientapp.internal.demo;

import com.artemis.annotations.Wire;
import dev.presage.client.ConnectionState;
import dev.presage.client.NetClient;
import dev.presage.clientapp.view.Keys;
import dev.presage.demo.racer.ChangeSeat;
import dev.presage.demo.racer.RacerControls;
import dev.presage.game.InputSystem;
import dev.presage.game.Simulation;

/** Drives with the keys, and hands the car to the autopilot and back. */
final class RacerKeys extends InputSystem<RacerControls> {
    private final Keys keys;
    private final Keys.Button handbrake;
    private final Keys.Button seat;

    @Wire
    private Simulation simulation;

    @Wire
    private NetClient client;

    RacerKeys(Keys keys) {
        super(RacerControls.class);
        this.keys = keys;
        handbrake = keys.bind("handbrake", "Space");
        seat = keys.bind("watch or drive", "R");
    }

    @Override
    protected void sample(RacerControls input) {
        input.throttle = keys.moveY();
        input.steer = -keys.moveX();
        input.handbrake = handbrake.isDown();
        if (seat.wasPressed() && client.state() == ConnectionState.CONNECTED) {
            client.send(new ChangeSeat(simulation.localEntity() >= 0));
        }
    }
}
