package dev.presage.benchmarks.feel;

import dev.presage.pose.Pose;

/** A closed path around the origin, travelled anticlockwise. */
interface Track {
    double length();

    /** Moves a pose to the point this far along. */
    void place(double distance, Pose pose);

    /** How far along the nearest point lies, give or take whole laps. */
    double distanceAlong(double x, double y);

    /** How far the nearest point is. */
    double stray(double x, double y);

    /** Starts at its rightmost point. */
    record Circle(double radius) implements Track {
        @Override
        public double length() {
            return 2 * Math.PI * radius;
        }

        @Override
        public void place(double distance, Pose pose) {
            pose.set((float) (radius * StrictMath.cos(distance / radius)), (float)
                    (radius * StrictMath.sin(distance / radius)));
        }

        @Override
        public double distanceAlong(double x, double y) {
            return Math.atan2(y, x) * radius;
        }

        @Override
        public double stray(double x, double y) {
            return Math.abs(Math.sqrt(x * x + y * y) - radius);
        }
    }

    /** Starts at its lower left corner. */
    record Square(double side) implements Track {
        @Override
        public double length() {
            return 4 * side;
        }

        @Override
        public void place(double distance, Pose pose) {
            float half = (float) side / 2;
            float along = (float) (distance % side) - half;
            switch ((int) (distance / side) % 4) {
                case 0 -> pose.set(along, -half);
                case 1 -> pose.set(half, along);
                case 2 -> pose.set(-along, half);
                default -> pose.set(-half, -along);
            }
        }

        @Override
        public double distanceAlong(double x, double y) {
            double half = side / 2;
            if (Math.abs(y) >= Math.abs(x)) {
                double across = Math.max(-half, Math.min(half, x));
                return y < 0 ? half + across : 2 * side + half - across;
            }
            double up = Math.max(-half, Math.min(half, y));
            return x > 0 ? side + half + up : 3 * side + half - up;
        }

        @Override
        public double stray(double x, double y) {
            double outX = Math.abs(x) - side / 2;
            double outY = Math.abs(y) - side / 2;
            return outX > 0 && outY > 0 ? Math.hypot(outX, outY) : Math.abs(Math.max(outX, outY));
        }
    }
}
