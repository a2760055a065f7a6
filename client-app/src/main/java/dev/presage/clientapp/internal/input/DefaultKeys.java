package dev.presage.clientapp.internal.input;

import com.artemis.Component;
import dev.presage.clientapp.view.Keys;
import dev.presage.game.InputSystem;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;

/**
 * The keys of a game that binds none: WASD on its axes, and its booleans on Space and further keys.
 *
 * @param <I> the game's input component
 */
public final class DefaultKeys<I extends Component> extends InputSystem<I> {
    private static final List<String> KEYS =
            List.of("Space", "Shift", "E", "Q", "F", "R", "C", "X", "Z", "V", "G", "T");

    private final Keys keys;
    private final InputFields fields;
    private final List<Keys.Button> buttons = new ArrayList<>();

    public DefaultKeys(Class<I> type, Keys keys) {
        super(type);
        this.keys = keys;
        fields = new InputFields(type);
        for (int i = 0; i < Math.min(KEYS.size(), fields.buttons().size()); i++) {
            buttons.add(keys.bind(fields.buttons().get(i).getName(), KEYS.get(i)));
        }
    }

    @Override
    protected void sample(I input) {
        fields.move(input, (int) keys.moveX(), (int) keys.moveY());
        for (int i = 0; i < buttons.size(); i++) {
            Field field = fields.buttons().get(i);
            Keys.Button button = buttons.get(i);
            InputFields.set(field, input, InputFields.isPress(field) ? button.wasPressed() : button.isDown());
        }
    }
}
