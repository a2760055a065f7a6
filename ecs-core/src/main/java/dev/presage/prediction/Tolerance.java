package dev.presage.prediction;

import com.artemis.Component;
import dev.presage.mirror.internal.ExactPose;
import dev.presage.pose.PredictedPose;
import dev.presage.schema.internal.Slot;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * How far a predicted state may be from the server's before it is replayed. Whatever is not named here must match
 * exactly. Immutable.
 */
public final class Tolerance {
    private static final Tolerance EXACT = new Tolerance(Map.of(), 0);

    /** By a component's name, or by that with a field's. */
    private final Map<String, Double> allowed;

    private final double growthPerSecond;

    private Tolerance(Map<String, Double> allowed, double growthPerSecond) {
        this.allowed = allowed;
        this.growthPerSecond = growthPerSecond;
    }

    /** Skips a replay only when the prediction was right to the bit. */
    public static Tolerance exact() {
        return EXACT;
    }

    /** Allows this many units along each axis. */
    public Tolerance withPosition(double units) {
        return withField(PredictedPose.class, "x", units)
                .withField(PredictedPose.class, "y", units)
                .withField(PredictedPose.class, "z", units);
    }

    /** Allows a difference in every numeric field of a component. */
    public Tolerance withComponent(Class<? extends Component> type, double difference) {
        return with(type.getSimpleName(), difference);
    }

    /** Allows a difference in one numeric field, or in each number inside it. */
    public Tolerance withField(Class<? extends Component> type, String field, double difference) {
        if (Arrays.stream(type.getFields()).noneMatch(each -> each.getName().equals(field))
                && Arrays.stream(type.getDeclaredFields())
                        .noneMatch(each -> each.getName().equals(field))) {
            throw new IllegalArgumentException(
                    type.getSimpleName() + " has no field '" + field + "'. Check its spelling.");
        }
        return with(type.getSimpleName() + '.' + field, difference);
    }

    /** Widens every allowance with latency: at 2, a client predicting half a second ahead is allowed double. */
    public Tolerance widenedByLatency(double sharePerSecond) {
        return new Tolerance(allowed, requireAllowance(sharePerSecond));
    }

    private Tolerance with(String name, double difference) {
        Map<String, Double> more = new HashMap<>(allowed);
        more.put(name, requireAllowance(difference));
        return new Tolerance(Map.copyOf(more), growthPerSecond);
    }

    private static double requireAllowance(double value) {
        if (!(value >= 0)) {
            throw new IllegalArgumentException("A tolerance of " + value + " makes no sense. Use zero or more.");
        }
        return value;
    }

    double allowedFor(Slot slot) {
        String[] path = slot.name().split("[.\\[]", -1);
        path[0] = path[0].equals(ExactPose.class.getSimpleName()) ? PredictedPose.class.getSimpleName() : path[0];
        return allowed.getOrDefault(path[0] + '.' + path[1], allowed.getOrDefault(path[0], 0.0));
    }

    double widening(double leadSeconds) {
        return 1 + growthPerSecond * leadSeconds;
    }
}
