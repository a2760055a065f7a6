package dev.presage.diagnostics;

import static dev.presage.diagnostics.Planted.brief;
import static dev.presage.diagnostics.Planted.failureOf;
import static dev.presage.diagnostics.Planted.failureOfAJump;
import static dev.presage.diagnostics.Planted.warningsOf;
import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.annotations.Wire;
import dev.presage.diagnostics.Planted.Body;
import dev.presage.diagnostics.Planted.Controls;
import dev.presage.diagnostics.Planted.Rule;
import dev.presage.game.NetGameBuilder;
import dev.presage.schema.Replicated;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** The check on the ways in which a game can declare its state. */
class DeclarationTest {
    /** Replicated, with nothing marked. */
    public static final class Stamina extends Component {
        public int spent;
    }

    static final class TireSystem extends Rule {
        private ComponentMapper<Stamina> staminas;

        @Override
        void apply(int entity, Controls input, Body body) {
            body.jumps += input.jump ? ++staminas.create(entity).spent : 0;
        }
    }

    @Test
    void aWarningAboutTheDeclarationIsReportedWithAPass() {
        NetGameBuilder game =
                Planted.around(PredictionCheckTest.CountSystem::new).replicate(Stamina.class);

        assertThat(warningsOf(brief(game))).singleElement().asString().contains("Stamina.spent");
    }

    @Test
    void aWarningAboutTheDeclarationIsReportedWithAFailure() {
        assertThat(failureOf(brief(Planted.around(TireSystem::new).replicate(Stamina.class))
                        .inputs(Controls.class, (input, random) -> input.jump = random.nextInt(10) == 0)))
                .contains("Stamina.spent is not replicated", "warning: Stamina is replicated, but none");
    }

    /** A game's own position. */
    public static final class Place extends Component {
        public double x;
        public double y;
    }

    static final class Slope {
        final double[] heights = {Math.random()};
    }

    static final class ClimbSystem extends Rule {
        @Wire
        private Slope slope;

        private ComponentMapper<Place> places;

        @Override
        void apply(int entity, Controls input, Body body) {
            if (input.jump) {
                places.get(entity).y += slope.heights[0];
            }
        }
    }

    private static NetGameBuilder climbing(Supplier<Slope> slope) {
        return Planted.around(ClimbSystem::new)
                .position(Place.class, "x", "y")
                .configure(world -> world.register(Slope.class, slope.get()));
    }

    @Test
    void anOwnPositionAndASharedWiredLevelRaiseNoAlarm() {
        Slope shared = new Slope();

        assertThat(warningsOf(brief(climbing(() -> shared)))).isEmpty();
    }

    @Test
    void aSystemThatNeverMovedTheOwnPositionIsUnchecked() {
        Slope shared = new Slope();
        PredictionCheck check = brief(climbing(() -> shared));

        check.replay("seed 1 | 1 moveX=1.0 fire");

        assertThat(check.uncheckedSystems()).containsExactly("ClimbSystem");
    }

    @Test
    void anUnseededLevelInAWiredObjectIsNamed() {
        assertThat(failureOfAJump(brief(climbing(Slope::new))))
                .contains("the level differs", "ClimbSystem reads Slope.heights");
    }

    /** What a player has picked up. */
    public static final class Pack extends Component {
        @Replicated(maxLength = 8)
        public final List<Integer> items = new ArrayList<>();
    }

    static final class GatherSystem extends Rule {
        private final boolean fair;
        private ComponentMapper<Pack> packs;

        GatherSystem(boolean fair) {
            this.fair = fair;
        }

        @Override
        void apply(int entity, Controls input, Body body) {
            List<Integer> items = packs.create(entity).items;
            if (input.jump) {
                items.add(
                        fair || simulation.isServer()
                                ? simulation.random(entity).nextInt(100)
                                : -1);
            }
            if (items.size() == 3) {
                items.remove(0);
            }
        }
    }

    @Test
    void aReplicatedListRaisesNoAlarm() {
        assertThat(warningsOf(brief(Planted.around(() -> new GatherSystem(true)).replicate(Pack.class))))
                .isEmpty();
    }

    @Test
    void anElementThatDiffersIsNamed() {
        assertThat(failureOfAJump(
                        brief(Planted.around(() -> new GatherSystem(false)).replicate(Pack.class))))
                .contains("Pack.items[0]", "asks Simulation.isServer()");
    }
}
