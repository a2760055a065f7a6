package dev.presage.connection.internal;

import java.util.Arrays;

/** The least and greatest of recent samples, kept in buckets so that old ones expire without garbage. */
final class TransitWindow {
    private static final double BUCKET_SECONDS = 0.5;
    private static final int BUCKETS = 16;

    /** The current bucket may have only just begun, so this is from one second to one and a half. */
    private static final int RECENT_BUCKETS = 3;

    private final double[] least = new double[BUCKETS];
    private final double[] greatest = new double[BUCKETS];
    private final int[] counts = new int[BUCKETS];
    private int newest;
    private double newestStartSeconds;

    void clear() {
        Arrays.fill(counts, 0);
    }

    /** Only samples move the window on, so an outage does not empty it. */
    void add(double sample, double nowSeconds) {
        if (nowSeconds - newestStartSeconds >= BUCKET_SECONDS) {
            newest = (newest + 1) % BUCKETS;
            newestStartSeconds = nowSeconds;
            counts[newest] = 0;
        }
        boolean first = counts[newest]++ == 0;
        least[newest] = first ? sample : Math.min(least[newest], sample);
        greatest[newest] = first ? sample : Math.max(greatest[newest], sample);
    }

    /** Forgets the older samples if every recent one lies at least this far below the last bucket of them. */
    void followDrop(double gapSeconds) {
        int older = place(RECENT_BUCKETS + 1);
        if (counts[older] > 0 && greatest(RECENT_BUCKETS) + gapSeconds < least[older]) {
            for (int age = RECENT_BUCKETS; age < BUCKETS; age++) {
                counts[place(age)] = 0;
            }
        }
    }

    double least() {
        double result = Double.POSITIVE_INFINITY;
        for (int i = 0; i < BUCKETS; i++) {
            result = counts[i] > 0 ? Math.min(result, least[i]) : result;
        }
        return result;
    }

    double greatest() {
        return greatest(BUCKETS);
    }

    int count() {
        int total = 0;
        for (int count : counts) {
            total += count;
        }
        return total;
    }

    private double greatest(int buckets) {
        double result = Double.NEGATIVE_INFINITY;
        for (int age = 0; age < buckets; age++) {
            result = counts[place(age)] > 0 ? Math.max(result, greatest[place(age)]) : result;
        }
        return result;
    }

    private int place(int age) {
        return Math.floorMod(newest - age, BUCKETS);
    }
}
