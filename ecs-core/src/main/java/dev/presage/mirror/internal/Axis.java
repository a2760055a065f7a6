package dev.presage.mirror.internal;

import dev.presage.pose.Pose;

/** One number of a pose. */
enum Axis {
    X,
    Y,
    Z,
    ANGLE,
    QX,
    QY,
    QZ,
    QW;

    boolean isPosition() {
        return this == X || this == Y || this == Z;
    }

    float of(Pose pose) {
        return switch (this) {
            case X -> pose.x;
            case Y -> pose.y;
            case Z -> pose.z;
            case ANGLE -> pose.angle;
            case QX -> pose.qx;
            case QY -> pose.qy;
            case QZ -> pose.qz;
            case QW -> pose.qw;
        };
    }

    void set(Pose pose, float value) {
        switch (this) {
            case X -> pose.x = value;
            case Y -> pose.y = value;
            case Z -> pose.z = value;
            case ANGLE -> pose.angle = value;
            case QX -> pose.qx = value;
            case QY -> pose.qy = value;
            case QZ -> pose.qz = value;
            case QW -> pose.qw = value;
        }
    }
}
