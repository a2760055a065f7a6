package dev.presage.clientapp.internal.input;

import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.Component;
import com.artemis.World;
import com.artemis.WorldConfigurationBuilder;
import dev.presage.schema.Held;
import dev.presage.schema.Pressed;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lwjgl.glfw.GLFW;

class DefaultInputTest {
    public static final class Named extends Component {
        @Held
        public float aimX;

        @Held
        public float moveY;

        @Held
        public float moveX;

        @Pressed
        public boolean fire;

        @Held
        public boolean run;
    }

    public static final class Unnamed extends Component {
        @Held
        public byte first;

        @Held
        public double second;
    }

    public static final class Spatial extends Component {
        @Held
        public int moveX;

        @Held
        public int moveZ;
    }

    public static final class Switched extends Component {
        @Held
        public boolean left;

        @Held
        public boolean up;

        @Held
        public float aim;
    }

    private final Keyboard keyboard = new Keyboard();

    @Test
    void axesAreFoundByNameAndButtonsGetKeysInOrder() {
        Named input = sample(new Named(), Named.class, GLFW.GLFW_KEY_A, GLFW.GLFW_KEY_W, GLFW.GLFW_KEY_SPACE);

        assertThat(new float[] {input.moveX, input.moveY, input.aimX}).containsExactly(-1, 1, 0);
        assertThat(List.of(input.fire, input.run)).containsExactly(true, false);
        assertThat(keyboard.help())
                .containsExactly(new Keyboard.Help("Space", "fire"), new Keyboard.Help("Shift", "run"));
    }

    @Test
    void withoutKnownNamesTheFirstTwoNumbersAreTheAxes() {
        Unnamed input = sample(new Unnamed(), Unnamed.class, GLFW.GLFW_KEY_RIGHT, GLFW.GLFW_KEY_DOWN);

        assertThat(new double[] {input.first, input.second}).containsExactly(1, -1);
    }

    @Test
    void forwardLeadsAwayFromAPerspectiveCamera() {
        assertThat(sample(new Spatial(), Spatial.class, GLFW.GLFW_KEY_W).moveZ).isEqualTo(-1);
    }

    @Test
    void booleansNamedForDirectionsFollowTheMovementKeys() {
        Switched input = sample(new Switched(), Switched.class, GLFW.GLFW_KEY_A);

        assertThat(List.of(input.left, input.up)).containsExactly(true, false);
        assertThat(input.aim).isZero();
    }

    @Test
    void theBotKeepsMovingChangesKeysSeveralTimesASecondAndFollowsItsSeed() {
        List<List<Float>> moves = botMoves(7);

        assertThat(moves).doesNotContain(List.of(0f, 0f)).isEqualTo(botMoves(7)).isNotEqualTo(botMoves(8));
        assertThat(IntStream.range(1, moves.size()).filter(i -> !moves.get(i).equals(moves.get(i - 1))))
                .hasSizeGreaterThan(25);
    }

    private static List<List<Float>> botMoves(long seed) {
        DefaultBot<Named> bot = new DefaultBot<>(Named.class, seed);
        new World(new WorldConfigurationBuilder().with(bot).build()).setDelta(1 / 60f);
        Named input = new Named();
        List<List<Float>> moves = new ArrayList<>();
        for (int frame = 0; frame < 600; frame++) {
            bot.sample(input);
            moves.add(List.of(input.moveX, input.moveY));
        }
        return moves;
    }

    private <I extends Component> I sample(I input, Class<I> type, int... keys) {
        DefaultKeys<I> mapping = new DefaultKeys<>(type, keyboard);
        IntStream.of(keys).forEach(keyboard::press);
        keyboard.beginFrame(1 / 60f, 60);
        mapping.sample(input);
        return input;
    }
}
