package dev.presage.interpolation;

/**
 * When recent snapshots arrived. Every figure here is a <em>lag</em>: this client's time less a time on the server's
 * timeline. It holds the unknown difference between the two clocks, so only differences between lags mean anything.
 */
final class ArrivalWindow {
    private static final double WINDOW_SECONDS = 12;
    private static final int CAPACITY = 1024;
    private static final int RECENT_SAMPLES = 8;

    /** Arrivals this far outside the window's range, for this long, mean that the link itself has changed. */
    private static final double SHIFT_SECONDS = 0.01;

    private static final double SHIFT_RUN_SECONDS = 0.3;
    private static final int SHIFT_RUN_SAMPLES = 4;

    /** A snapshot this much later than recent ones met an outage or a stall, which no delay worth having would cover. */
    private static final double OUTAGE_SECONDS = 0.5;

    /** A longer wait counts as only this long, so that one burst of loss does not outweigh all else. */
    private static final double LONGEST_WAIT_SECONDS = 0.15;

    private static final double PRECISION_SECONDS = 1e-4;

    private final double[] arrivals = new double[CAPACITY];
    private final double[] lags = new double[CAPACITY];
    private final double[] neededLags = new double[CAPACITY];
    private int newest;
    private int size;
    private int runLength;
    private double runAbove;
    private double runBelow;

    void clear() {
        size = 0;
        runLength = 0;
    }

    /**
     * @param lag the snapshot's own, on arrival
     * @param neededLag the least at which drawing would not have run out of states before it came
     */
    void add(double arrivalSeconds, double lag, double neededLag) {
        followRun(lag);
        newest = (newest + 1) % CAPACITY;
        size = Math.min(size + 1, CAPACITY);
        arrivals[newest] = arrivalSeconds;
        lags[newest] = lag;
        neededLags[newest] = neededLag;
        if (runLength >= SHIFT_RUN_SAMPLES && arrivalSeconds - arrivals[place(runLength - 1)] >= SHIFT_RUN_SECONDS) {
            // The first of them also waited through the change.
            size = Math.min(size, runLength - 1);
            runLength = 0;
        }
        while (size > 1 && arrivalSeconds - arrivals[place(size - 1)] > WINDOW_SECONDS) {
            size--;
        }
    }

    double meanLag() {
        double ceiling = leastRecentLag() + OUTAGE_SECONDS;
        double sum = 0;
        int count = 0;
        for (int age = 0; age < size; age++) {
            if (lags[place(age)] <= ceiling) {
                sum += lags[place(age)];
                count++;
            }
        }
        return sum / count;
    }

    double leastRecentLag() {
        double least = Double.POSITIVE_INFINITY;
        for (int age = 0; age < Math.min(size, RECENT_SAMPLES); age++) {
            least = Math.min(least, lags[place(age)]);
        }
        return least;
    }

    /** The least lag, from {@code floor} up, at which drawing would have lacked states for this share of the time. */
    double lagForDryShare(double share, double floor) {
        double allowedSeconds = share * (arrivals[newest] - arrivals[place(size - 1)]);
        double ceiling = floor + OUTAGE_SECONDS;
        if (drySeconds(floor, ceiling) <= allowedSeconds) {
            return floor;
        }
        double low = floor;
        for (double width = ceiling - low; width > PRECISION_SECONDS; width /= 2) {
            if (drySeconds(low + width / 2, ceiling) > allowedSeconds) {
                low += width / 2;
            }
        }
        return low;
    }

    private double drySeconds(double lag, double ceiling) {
        double sum = 0;
        for (int age = 0; age < size; age++) {
            double needed = neededLags[place(age)];
            sum += needed > ceiling ? 0 : Math.max(0, Math.min(LONGEST_WAIT_SECONDS, needed - lag));
        }
        return sum;
    }

    /** Counts the arrivals in a row that lie to one side of all that came before them. */
    private void followRun(double lag) {
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (int age = 0; age < size; age++) {
            least = Math.min(least, lags[place(age)]);
            greatest = Math.max(greatest, lags[place(age)]);
        }
        boolean later = lag > greatest + SHIFT_SECONDS;
        boolean earlier = lag < least - SHIFT_SECONDS;
        if (runLength > 0 && lag > runAbove && lag < runBelow) {
            // While a queue drains, each arrival beats the last. Only the level at which that ends is worth keeping.
            runLength = earlier ? 1 : Math.min(runLength + 1, CAPACITY);
            return;
        }
        runLength = later == earlier ? 0 : 1;
        runAbove = later ? greatest + SHIFT_SECONDS : Double.NEGATIVE_INFINITY;
        runBelow = earlier ? least - SHIFT_SECONDS : Double.POSITIVE_INFINITY;
    }

    private int place(int age) {
        return (newest - age) & (CAPACITY - 1);
    }
}
