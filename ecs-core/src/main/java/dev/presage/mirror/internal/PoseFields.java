package dev.presage.mirror.internal;

import com.artemis.Component;
import dev.presage.pose.Pose;
import dev.presage.schema.Blend;
import dev.presage.schema.internal.Audience;
import dev.presage.schema.internal.ComponentLayout;
import dev.presage.schema.internal.Declarations;
import dev.presage.schema.internal.FieldRules;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Where a game keeps the pose in components of its own. Immutable. */
public final class PoseFields {
    public static final PoseFields NONE = new PoseFields(List.of(), Float.POSITIVE_INFINITY);

    private static final double DEGREES_IN_A_TURN = 360;

    /** Allows for a turn that was worked out in floats. */
    private static final double TURN_MARGIN = 1e-3;

    /** In the order of their axes, so the position's come first. */
    final List<PoseField> fields;

    final float teleportDistance;

    private PoseFields(List<PoseField> fields, float teleportDistance) {
        this.fields = fields;
        this.teleportDistance = teleportDistance;
    }

    public PoseFields withPosition(Class<? extends Component> type, String... paths) {
        return with(fieldsFor(type, paths, Axis.X, Axis.Y, Axis.Z));
    }

    public PoseFields withAngle(Class<? extends Component> type, String path, double from, double to) {
        boolean degrees = Math.abs(to - from - DEGREES_IN_A_TURN) < TURN_MARGIN;
        FieldPath field = new FieldPath(type, path);
        if (!degrees && !(Math.abs(to - from - 2 * Math.PI) < TURN_MARGIN)) {
            throw new IllegalArgumentException(field.name + " is said to run from " + from + " to " + to
                    + ", which is not one turn. Give a whole one in degrees or radians, such as 0 and 360.");
        }
        return with(List.of(new PoseField(field, Axis.ANGLE, degrees ? Math.toRadians(1) : 1, from)));
    }

    public PoseFields withQuaternion(Class<? extends Component> type, String... paths) {
        List<PoseField> added = fieldsFor(type, paths, Axis.QX, Axis.QY, Axis.QZ, Axis.QW);
        for (PoseField field : added) {
            if (field.needsExactCopy()) {
                throw new IllegalArgumentException(
                        field.path().name + " is part of a quaternion, which holds floats. Make it a float.");
            }
        }
        return with(added);
    }

    public PoseFields withTeleportDistance(float units) {
        if (!(units > 0)) {
            throw new IllegalArgumentException("The teleport distance is " + units + ". Choose more than zero.");
        }
        return new PoseFields(fields, units);
    }

    /** Fails if the declarations do not add up to a pose. */
    public void check() {
        if (this != NONE && !has(Axis.X)) {
            throw new IllegalArgumentException(
                    "angle, quaternion and teleportBeyond describe the game's own position component. Declare that with position(...).");
        }
    }

    public boolean isDeclared() {
        return !fields.isEmpty();
    }

    public boolean isThreeDimensional() {
        return has(Axis.Z) || has(Axis.QW);
    }

    public Class<? extends Component> positionType() {
        return fields.get(0).path().component;
    }

    /** The game's components that hold some of the pose. */
    public List<Class<? extends Component>> components() {
        return fields.stream()
                .<Class<? extends Component>>map(field -> field.path().component)
                .distinct()
                .toList();
    }

    /** The layout of {@link ExactPose}, if the game needs it. */
    public Optional<ComponentLayout> exactLayout() {
        List<Axis> axes = fields.stream()
                .filter(PoseField::needsExactCopy)
                .map(PoseField::axis)
                .toList();
        return axes.isEmpty()
                ? Optional.empty()
                : Optional.of(new ComponentLayout(
                        ExactPose.class,
                        field -> axes.stream().anyMatch(axis -> axis.name().equalsIgnoreCase(field.getName()))
                                ? FieldRules.of(0, Blend.NONE, Audience.PREDICTORS)
                                : null));
    }

    /** Lays out one of the {@link #components}, and warns of its fields that neither the pose nor the layout carries. */
    public ComponentLayout layoutOf(Class<? extends Component> type, Declarations declarations) {
        List<String> unsent = new ArrayList<>();
        findUnsent(type, type.getSimpleName(), declarations, unsent);
        if (!unsent.isEmpty()) {
            declarations.warn(type.getSimpleName() + " holds the pose, but these of its fields are not sent: "
                    + String.join(", ", unsent) + ". Mark each @Replicated, or mark it or the object that holds it"
                    + " transient; for a library's class, do so with annotate(...).");
        }
        return ComponentLayout.ofMarkedFields(type, declarations);
    }

    private void findUnsent(Class<?> type, String path, Declarations declarations, List<String> unsent) {
        for (Field field : FieldPath.fieldsOf(type)) {
            String name = path + '.' + field.getName();
            if (declarations.isMarked(type, field)
                    || fields.stream().anyMatch(each -> each.path().name.equals(name))) {
                continue;
            }
            if (fields.stream().anyMatch(each -> each.path().name.startsWith(name + '.'))) {
                findUnsent(field.getType(), name, declarations, unsent);
            } else {
                unsent.add(name);
            }
        }
    }

    private boolean has(Axis axis) {
        return fields.stream().anyMatch(field -> field.axis() == axis);
    }

    private static List<PoseField> fieldsFor(Class<? extends Component> type, String[] paths, Axis... axes) {
        return IntStream.range(0, paths.length)
                .mapToObj(i -> new PoseField(new FieldPath(type, paths[i]), axes[i]))
                .toList();
    }

    private PoseFields with(List<PoseField> added) {
        List<PoseField> all = new ArrayList<>(fields);
        for (PoseField field : added) {
            FieldPath path = field.path();
            if (Pose.class.isAssignableFrom(path.component)) {
                throw new IllegalArgumentException(path.component.getSimpleName()
                        + " is Presage's own pose, which needs no declaration. Name a component of the game's.");
            }
            for (PoseField other : all) {
                if (other.axis() == field.axis() || other.path().name.equals(path.name)) {
                    throw new IllegalArgumentException(other.path().name + " and " + path.name
                            + " clash: each number of the pose has one field, and each field one number. Remove one.");
                }
            }
            // Fails now, and not in a match, if a new component lacks its vector.
            path.get(ComponentLayout.newInstance(path.component));
            all.add(field);
        }
        all.sort(Comparator.comparing(PoseField::axis));
        return new PoseFields(List.copyOf(all), teleportDistance);
    }
}
