package dev.presage.replicated;

import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.BaseSystem;
import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.World;
import com.artemis.annotations.All;
import com.artemis.systems.IteratingSystem;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.game.NetGame;
import dev.presage.game.NetGameBuilder;
import dev.presage.game.Player;
import dev.presage.game.Simulation;
import dev.presage.recording.PlaybackPlugin;
import dev.presage.recording.Recording;
import dev.presage.schema.Blend;
import dev.presage.schema.Held;
import dev.presage.schema.Replicated;
import dev.presage.transport.Link;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Presage writes only into objects that it knows to be one component's own. */
public class SharedConstantTest {
    private static final Colour WHITE = new Colour(1);
    private static final Colour RED = new Colour(0.333f);
    private static final Colour[] PALETTE = {WHITE, RED};
    private static final float[] ZEROS = {0, 0};
    private static final List<Colour> RAINBOW = List.of(WHITE, RED);
    private static final Style PLAIN = new Style();
    private static final String UNTOUCHED = constants();

    /** Has no constructor without arguments. */
    public static final class Colour {
        public float shade;

        Colour(float shade) {
            this.shade = shade;
        }

        @Override
        public String toString() {
            return Float.toString(shade);
        }
    }

    /** A constant that holds objects of its own. */
    public static final class Style {
        public final Colour edge = new Colour(0.5f);
        public final int[] dashes = {1};
    }

    /** Fits a row. */
    public static final class Tint extends Component {
        @Replicated(precision = 0.25f, blend = Blend.LINEAR)
        public Colour colour = WHITE;

        @Replicated(precision = 0.25f)
        public final Colour outline = RED;

        @Replicated
        public Colour glow = new Colour(0);

        @Replicated
        public float[] offsets = ZEROS;

        @Replicated
        public Style style = PLAIN;

        @Replicated
        public final Colour own = new Colour(0);
    }

    /** Has a collection. */
    public static final class Paints extends Component {
        @Replicated(precision = 0.25f, blend = Blend.LINEAR)
        public List<Colour> colours = RAINBOW;

        @Replicated
        public Colour[] palette = PALETTE;
    }

    /** The input. */
    public static final class Brush extends Component {
        @Held
        public Colour colour = WHITE;
    }

    /** Assigns constants in every tick, and passes objects between the fields and the entities that it predicts. */
    @All({Tint.class, Paints.class})
    static final class PaintSystem extends IteratingSystem {
        private ComponentMapper<Tint> tints;
        private ComponentMapper<Paints> paints;
        private Simulation simulation;

        @Override
        protected void process(int entity) {
            Tint tint = tints.get(entity);
            int phase = (int) (simulation.tick() / 7 % 3);
            tint.colour = phase == 2 ? new Colour(5) : PALETTE[phase];
            tint.offsets = phase == 0 ? ZEROS : new float[] {phase, 9};
            tint.style = phase == 0 ? PLAIN : new Style();
            if (phase != 0) {
                tint.style.edge.shade = phase;
                tint.style.dashes[0] = phase + 1;
            }
            if (simulation.tick() % 5 == 0) {
                tint.glow = tint.colour;
            }
            tint.own.shade++;
            paints.get(entity).colours = phase == 0 ? RAINBOW : List.of(RED, tint.colour);
            paints.get(entity).palette = phase == 0 ? PALETTE : new Colour[] {tint.glow, WHITE};
        }
    }

    /** Reads everyone as everyone saw them. */
    static final class RewindSystem extends BaseSystem {
        private Simulation simulation;

        @Override
        protected void processSystem() {
            for (Player viewer : simulation.players()) {
                for (Player target : simulation.players()) {
                    viewer.seen(target.entity(), Tint.class);
                    viewer.seen(target.entity(), Paints.class);
                }
            }
        }
    }

    private static NetGameBuilder tints() {
        return NetGame.named("tints")
                .input(Brush.class)
                .replicate(Tint.class)
                .replicate(Paints.class)
                .onJoin((world, player) ->
                        world.edit(player.spawn()).add(new Tint()).add(new Paints()));
    }

    private static void afterEachFrame(FakeMatch match, int frames, Runnable assertions) {
        for (int frame = 0; frame < frames; frame++) {
            match.run(Duration.ofSeconds(1).dividedBy(60)).check(assertions);
        }
    }

    private static String constants() {
        return List.of(RAINBOW, Arrays.toString(PALETTE), Arrays.toString(ZEROS), PLAIN.edge, PLAIN.dashes[0])
                .toString();
    }

    @Test
    void noConstantIsWrittenInAMatchOrItsPlayback(@TempDir Path folder) {
        NetGame game = tints().simulate(PaintSystem::new)
                .serverOnly(RewindSystem::new)
                .blend(Colour.class, (from, to, share, result) -> result.shade = from.shade + share / 8)
                .build();
        FakeMatch.of(game).link(Link.BAD).record(folder.resolve("tints.rec")).play(match -> {
            FakeClient ada = match.join("ada");
            match.join("bob");
            ada.input(Brush.class).colour = new Colour(0.75f);
            Colour own = ada.get(ada.entity(), Tint.class).own;
            afterEachFrame(match, 200, () -> assertThat(constants()).isEqualTo(UNTOUCHED));

            assertThat(ada.corrections()).isEmpty();
            assertThat(ada.get(ada.entity(), Tint.class).own).isSameAs(own);
            assertThat(match.server().getMapper(Brush.class).get(ada.player().entity()).colour.shade)
                    .isEqualTo(0.75f);
        });

        World world = new World(new com.artemis.WorldConfigurationBuilder()
                .with(PlaybackPlugin.of(game, Recording.open(folder.resolve("tints.rec"))))
                .build());
        world.setDelta(0.011f);
        for (int frame = 0; frame < 400; frame++) {
            world.process();
            assertThat(constants()).isEqualTo(UNTOUCHED);
        }
        world.dispose();
    }

    @Test
    void entitiesThatShareAnObjectPartAgain() {
        FakeMatch.of(tints().build()).play(match -> {
            FakeClient ada = match.join("ada");
            FakeClient bob = match.join("bob");
            match.server().getMapper(Tint.class).get(ada.player().entity()).glow.shade = 3;
            match.server().getMapper(Tint.class).get(bob.player().entity()).glow.shade = 4;
            match.run(Duration.ofSeconds(1));
            Tint own = ada.get(ada.entity(), Tint.class);
            Tint other = ada.get(ada.copyOf(bob.player().entity()), Tint.class);

            own.glow = other.glow;
            afterEachFrame(match, 60, () -> assertThat(other.glow.shade).isEqualTo(4));

            assertThat(own.glow.shade).isEqualTo(3);
        });
    }
}
