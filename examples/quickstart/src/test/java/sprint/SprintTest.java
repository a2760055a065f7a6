package sprint;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.fakeworld.FakeState;
import dev.presage.fakeworld.FakeWorld;
import dev.presage.game.NetGame;
import dev.presage.transport.Link;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import sprint.Sprint.Controls;
import sprint.Sprint.Score;

class SprintTest {
    private final NetGame game = new Sprint().game();

    @Test
    void inputsAfterTheServersStateAreReplayed() {
        FakeWorld world = FakeWorld.of(game);
        world.input(Controls.class).moveX = 1;
        world.ticks(10);

        world.receive(FakeState.acknowledging(4).at(100, 0));

        assertEquals(130, world.predicted().x, 0.001);
    }

    @Test
    void othersSeeMyScoreAndIAmNeverCorrected() {
        FakeMatch.of(game).link(Link.TYPICAL).play(match -> {
            FakeClient ada = match.join("ada");
            FakeClient bob = match.join("bob");

            ada.input(Controls.class).moveX = 1;
            match.run(Duration.ofSeconds(2));

            assertEquals(1, bob.get(bob.copyOf(ada.player().entity()), Score.class).points);
            assertEquals(List.of(), ada.corrections());
        });
    }
}
