package dev.presage.clientapp.internal.input;

import com.artemis.Component;
import dev.presage.game.InputSystem;
import dev.presage.game.NetGame;
import java.lang.reflect.Field;
import java.util.SplittableRandom;

/**
 * The bot of a game that declares none. It keeps moving, and changes its keys several times a second.
 *
 * @param <I> the game's input component
 */
public final class DefaultBot<I extends Component> extends InputSystem<I> {
    private static final int[] X = {1, 1, 0, -1, -1, -1, 0, 1};
    private static final int[] Y = {0, 1, 1, 1, 0, -1, -1, -1};
    private static final float BUTTON_CHANCE = 0.25f;

    private final InputFields fields;
    private final SplittableRandom random;
    private int heading;
    private float secondsLeft;

    DefaultBot(Class<I> type, long seed) {
        super(type);
        fields = new InputFields(type);
        random = new SplittableRandom(seed);
    }

    /** The game's own bot, or else this one. */
    public static InputSystem<?> orGamesOwn(NetGame game, long seed) {
        return game.newBot(seed).orElseGet(() -> new DefaultBot<>(game.inputType(), seed));
    }

    @Override
    protected void sample(I input) {
        secondsLeft -= world.delta;
        if (secondsLeft > 0) {
            return;
        }
        secondsLeft = random.nextFloat(0.1f, 0.4f);
        heading = (heading + random.nextInt(1, X.length)) % X.length;
        fields.move(input, X[heading], Y[heading]);
        for (Field button : fields.buttons()) {
            InputFields.set(button, input, random.nextFloat() < BUTTON_CHANCE);
        }
    }
}
