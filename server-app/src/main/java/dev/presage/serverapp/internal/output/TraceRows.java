package dev.presage.serverapp.internal.output;

import dev.presage.pose.Pose;
import java.util.concurrent.atomic.AtomicLong;

/** A bounded queue of trace rows from one thread to another, which makes no garbage and never waits. */
final class TraceRows {
    private static final int COORDINATE_SCALE = 10_000;
    private static final int MICROS_PER_MILLI = 1000;

    private final int capacity;
    private final long[] unixMicros;
    private final long[] ticks;
    private final int[] entities;
    private final String[] roles;
    private final float[] coordinates;
    private final AtomicLong added = new AtomicLong();
    private final AtomicLong taken = new AtomicLong();

    TraceRows(int capacity) {
        this.capacity = capacity;
        unixMicros = new long[capacity];
        ticks = new long[capacity];
        entities = new int[capacity];
        roles = new String[capacity];
        coordinates = new float[3 * capacity];
    }

    /** False if the queue is full. */
    boolean offer(long micros, long tick, int entity, String role, Pose pose) {
        long count = added.getPlain();
        if (count - taken.getAcquire() == capacity) {
            return false;
        }
        int i = (int) (count % capacity);
        unixMicros[i] = micros;
        ticks[i] = tick;
        entities[i] = entity;
        roles[i] = role;
        coordinates[3 * i] = pose.x;
        coordinates[3 * i + 1] = pose.y;
        coordinates[3 * i + 2] = pose.z;
        added.setRelease(count + 1);
        return true;
    }

    /** Appends the oldest row as a line of CSV. False if there is none. */
    boolean takeInto(StringBuilder text) {
        long count = taken.getPlain();
        if (count == added.getAcquire()) {
            return false;
        }
        int i = (int) (count % capacity);
        appendFixed(text, unixMicros[i], MICROS_PER_MILLI);
        text.append(',')
                .append(ticks[i])
                .append(',')
                .append(entities[i])
                .append(',')
                .append(roles[i]);
        for (int axis = 0; axis < 3; axis++) {
            double value = coordinates[3 * i + axis];
            if (Math.abs(value) < Integer.MAX_VALUE) {
                appendFixed(text.append(','), Math.round(value * COORDINATE_SCALE), COORDINATE_SCALE);
            } else {
                text.append(',').append(value);
            }
        }
        text.append('\n');
        taken.setRelease(count + 1);
        return true;
    }

    private static void appendFixed(StringBuilder text, long scaled, int scale) {
        long fraction = Math.abs(scaled) % scale;
        text.append(scaled < 0 ? "-" : "").append(Math.abs(scaled) / scale).append('.');
        for (int digit = scale / 10; digit > 0; digit /= 10) {
            text.append(fraction / digit % 10);
        }
    }
}
