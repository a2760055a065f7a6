package dev.presage.mirror.internal;

import com.artemis.Component;

/**
 * Those of a game's coordinates that a pose's floats would round: doubles, ints and degrees. Only predictors receive
 * them. Recordings store this name, and those of the fields.
 */
public final class ExactPose extends Component {
    public double x;
    public double y;
    public double z;
    public double angle;

    double get(Axis axis) {
        return switch (axis) {
            case X -> x;
            case Y -> y;
            case Z -> z;
            default -> angle;
        };
    }

    void set(Axis axis, double value) {
        switch (axis) {
            case X -> x = value;
            case Y -> y = value;
            case Z -> z = value;
            default -> angle = value;
        }
    }
}
