package dev.presage.diagnostics;

import static dev.presage.diagnostics.Planted.brief;
import static dev.presage.diagnostics.Planted.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.systems.IteratingSystem;
import dev.presage.diagnostics.Planted.Body;
import dev.presage.diagnostics.Planted.Controls;
import dev.presage.diagnostics.Planted.Rule;
import dev.presage.game.NetGame;
import dev.presage.game.NetGameBuilder;
import dev.presage.schema.Replicated;
import org.junit.jupiter.api.Test;

class CoverageTest {
    /** A player who has yet to choose a team. */
    public static final class Waiting extends Component {
        @Replicated
        public int ticks;
    }

    @All(Waiting.class)
    static final class WaitSystem extends IteratingSystem {
        private ComponentMapper<Waiting> waiting;

        @Override
        protected void process(int entity) {
            waiting.get(entity).ticks++;
        }
    }

    private static NetGameBuilder lobby() {
        return NetGame.named("lobby")
                .input(Controls.class)
                .replicate(Waiting.class)
                .replicate(Body.class)
                .simulate(Planted.SteerSystem::new)
                .simulate(Planted.MoveSystem::new)
                .onJoin((world, player) -> world.edit(player.spawn()).create(Waiting.class));
    }

    @Test
    void playersWhoNeverLeaveTheLobbyFail() {
        assertThat(failureOf(brief(lobby())))
                .contains("never got into the game", "SteerSystem, MoveSystem never ran on a predicted entity");
    }

    @Test
    void playersWhoNeverGetAnEntityFail() {
        assertThat(failureOf(brief(NetGame.named("gate").input(Controls.class).simulate(Planted.MoveSystem::new))))
                .contains("compared nothing", "MoveSystem never ran");
    }

    @Test
    void aBusyLobbyIsStillALobby() {
        assertThat(failureOf(brief(lobby().simulate(WaitSystem::new)))).contains("SteerSystem, MoveSystem never ran");
    }

    static final class GatedSystem extends Rule {
        @Override
        void apply(int entity, Controls input, Body body) {
            if (body.health > 100) {
                body.speedX += input.moveX;
            }
        }
    }

    @Test
    void systemsThatOnlyWaitForTheStartFail() {
        NetGameBuilder game = NetGame.named("gated")
                .input(Controls.class)
                .replicate(Body.class)
                .simulate(GatedSystem::new)
                .onJoin((world, player) -> world.edit(player.spawn()).create(Body.class));

        assertThat(failureOf(brief(game))).contains("GatedSystem ran, but never changed a predicted entity");
    }

    @Test
    void aGameThatIsPlayedPassesAndListsWhatWasNotReached() {
        PredictionCheck check =
                brief(Planted.around(GatedSystem::new).replicate(Waiting.class).simulate(WaitSystem::new));
        check.run();

        assertThat(check.uncheckedSystems()).containsExactly("GatedSystem", "WaitSystem");
        assertThat(check.warnings()).anyMatch(warning -> warning.contains("WaitSystem never ran"));
    }

    @Test
    void aReplayMayBeIdle() {
        assertThat(brief(lobby()).replay("seed 1 | 5 idle").matches()).isEqualTo(1);
    }
}
