package dev.presage.connection.internal;

import java.time.Duration;

/** Checks the durations that the plugins are given. */
public final class Durations {
    private Durations() {}

    public static Duration within(String name, Duration value, Duration least, Duration most) {
        if (value.compareTo(least) < 0 || value.compareTo(most) > 0) {
            throw new IllegalArgumentException("The " + name + " is " + value.toMillis() + " ms. Choose from "
                    + least.toMillis() + " to " + most.toMillis() + " ms.");
        }
        return value;
    }
}
