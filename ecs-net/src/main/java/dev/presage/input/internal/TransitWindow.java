package dev.presage.input.internal;

import java.util.Arrays;

/** The least and greatest of the last few seconds' samples, kept in buckets so that old ones expire without garbage. */
final class TransitWindow {
    private static final double BUCKET_SECONDS = 0.5;

    private final double[] least;
    private final double[] greatest;
    private final int[] counts;
    private int newest;
    private double newestStartSeconds;

    TransitWindow(double lengthSeconds) {
        counts = new int[(int) Math.ceil(lengthSeconds / BUCKET_SECONDS)];
        least = new double[counts.length];
        greatest = new double[counts.length];
    }

    void clear() {
        Arrays.fill(counts, 0);
    }

    /** Only samples move the window on, so an outage does not empty it. */
    void add(double sample, double nowSeconds) {
        if (nowSeconds - newestStartSeconds >= BUCKET_SECONDS) {
            newest = (newest + 1) % counts.length;
            newestStartSeconds = nowSeconds;
            counts[newest] = 0;
        }
        boolean first = counts[newest]++ == 0;
        least[newest] = first ? sample : Math.min(least[newest], sample);
        greatest[newest] = first ? sample : Math.max(greatest[newest], sample);
    }

    double least() {
        double result = Double.POSITIVE_INFINITY;
        for (int i = 0; i < counts.length; i++) {
            result = counts[i] > 0 ? Math.min(result, least[i]) : result;
        }
        return result;
    }

    double greatest() {
        double result = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < counts.length; i++) {
            result = counts[i] > 0 ? Math.max(result, greatest[i]) : result;
        }
        return result;
    }

    /** The greatest outside the worst half second, unless that is all there is. One mishap does not move it. */
    double runnerUp() {
        double first = Double.NEGATIVE_INFINITY;
        double second = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < counts.length; i++) {
            if (counts[i] > 0) {
                second = Math.max(second, Math.min(first, greatest[i]));
                first = Math.max(first, greatest[i]);
            }
        }
        return second == Double.NEGATIVE_INFINITY ? first : second;
    }

    int count() {
        int total = 0;
        for (int count : counts) {
            total += count;
        }
        return total;
    }
}
