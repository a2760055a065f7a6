package dev.presage.clientapp.internal.scene;

import com.artemis.Component;
import com.artemis.utils.Bag;
import com.artemis.utils.IntBag;
import dev.presage.clientapp.view.Canvas;
import dev.presage.game.NetGame;
import dev.presage.pose.Pose;
import dev.presage.schema.Replicated;
import java.lang.reflect.Field;
import java.util.Optional;
import java.util.stream.Stream;

/** The view of a game that has none: a disc or a box for each entity, in its owner's colour, over a grid. */
final class ShapesView extends BaseView {
    private static final int GRID_LINES = 12;

    /** A component's first replicated string, which is most likely a name. */
    private static final ClassValue<Optional<Field>> NAME_FIELDS = new ClassValue<>() {
        @Override
        protected Optional<Field> computeValue(Class<?> type) {
            return Stream.of(type.getFields())
                    .filter(field -> field.getType() == String.class && field.isAnnotationPresent(Replicated.class))
                    .filter(Field::trySetAccessible)
                    .findFirst();
        }
    };

    private final boolean threeDimensional;
    private final WorldScale scale;
    private final Pose eye = new Pose();
    private final Pose part = new Pose();
    private final Bag<Component> components = new Bag<>();

    ShapesView(NetGame game) {
        super(game);
        threeDimensional = game.isThreeDimensional();
        scale = new WorldScale(threeDimensional ? 0.5f : 16);
    }

    @Override
    protected void paint(Canvas canvas) {
        if (canvas.followed() >= 0) {
            scale.observe(focus, world.delta);
        }
        float radius = scale.radius();
        if (threeDimensional) {
            paintFloor(canvas, radius);
        } else {
            float reachY = 24 * radius;
            float reachX = reachY * canvas.width() / canvas.height();
            canvas.background(0x161c2c, 0x161c2c);
            canvas.lookDown(focus.x, focus.y, 2 * reachY);
            canvas.color(0x232c44, 1);
            Drawing.grid(
                    canvas,
                    focus.x - reachX,
                    focus.y - reachY,
                    focus.x + reachX,
                    focus.y + reachY,
                    5 * radius,
                    radius / 10);
        }
        IntBag entities = drawn.getEntities();
        for (int i = 0; i < entities.size(); i++) {
            paintEntity(canvas, entities.get(i), radius);
        }
    }

    private void paintFloor(Canvas canvas, float radius) {
        canvas.background(0x0e1320, 0x232c44);
        canvas.lookAt(eye.set(focus.x, focus.y + 12 * radius, focus.z + 22 * radius), focus);
        float step = 5 * radius;
        float length = 2 * GRID_LINES * step;
        float x = Math.round(focus.x / step) * step;
        float z = Math.round(focus.z / step) * step;
        canvas.color(0x4a5a85, 1);
        for (int i = -GRID_LINES; i <= GRID_LINES; i++) {
            canvas.box(part.set(x + i * step, -radius, z), radius / 8, radius / 50, length);
            canvas.box(part.set(x, -radius, z + i * step), length, radius / 50, radius / 8);
        }
    }

    private void paintEntity(Canvas canvas, int entity, float characterRadius) {
        Pose pose = poses.get(entity);
        boolean player = simulation.isControlled(entity);
        float radius = player ? characterRadius : characterRadius * 0.7f;
        canvas.color(colorOf(entity), 1);
        if (threeDimensional) {
            canvas.box(pose, 2 * radius, 2 * radius, 2 * radius);
            canvas.color(0, 0.4f)
                    .ellipsoid(part.set(pose.x, -characterRadius, pose.z), 3 * radius, radius / 10, 3 * radius);
        } else {
            canvas.circle(pose.x, pose.y, radius);
            float noseX = pose.x + cos(pose.angle) * radius * 0.55f;
            canvas.color(Palette.PANEL, 0.6f).circle(noseX, pose.y + sin(pose.angle) * radius * 0.55f, radius / 5);
        }
        Drawing.label(canvas, pose.x, pose.y + 2 * radius, pose.z, nameOf(entity, player));
    }

    private CharSequence nameOf(int entity, boolean player) {
        components.clear();
        world.getComponentManager().getComponentsFor(entity, components);
        for (int i = 0; i < components.size(); i++) {
            Optional<Field> field = NAME_FIELDS.get(components.get(i).getClass());
            try {
                if (field.isPresent() && field.get().get(components.get(i)) instanceof String name) {
                    return name;
                }
            } catch (IllegalAccessException e) {
                throw new IllegalStateException(e);
            }
        }
        return player ? text().append("player ").append(simulation.ownerPlayerId(entity)) : "";
    }
}
