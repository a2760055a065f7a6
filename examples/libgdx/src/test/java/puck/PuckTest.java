package puck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.artemis.World;
import com.artemis.WorldConfigurationBuilder;
import dev.presage.fakeworld.FakeWorld;
import org.junit.jupiter.api.Test;
import puck.common.Controls;
import puck.common.MovementSystem;
import puck.common.Position;
import puck.common.Velocity;
import puck.online.Online;

class PuckTest {
    @Test
    void aPuckMovesOnlineExactlyAsItDidAlone() {
        World solo = new World(
                new WorldConfigurationBuilder().with(new MovementSystem()).build());
        Controls controls = new Controls();
        Position position = new Position();
        solo.edit(solo.create()).add(controls).add(new Velocity()).add(position);
        FakeWorld online = FakeWorld.of(Online.GAME);
        controls.pushX = 1;
        online.input(Controls.class).pushX = 1;

        solo.setDelta(1f / 60);
        for (int tick = 0; tick < 100; tick++) {
            solo.process();
            assertEquals(position.x, online.ticks(1).get(online.player(), Position.class).x);
        }
        assertTrue(position.x > 100);
    }
}
