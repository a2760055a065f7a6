package dev.presage.replication.internal;

import java.time.Duration;

/**
 * How much each client is sent.
 *
 * @param viewRadius infinite to see everything
 * @param bytesPerSecond each client's budget for entities that it does not predict; {@link Integer#MAX_VALUE} for none
 * @param history how far back lag compensation can look
 */
public record ReplicationSettings(float viewRadius, int bytesPerSecond, Duration history) {
    private static final Duration MAX_HISTORY = Duration.ofSeconds(30);

    public static final ReplicationSettings DEFAULT =
            new ReplicationSettings(Float.POSITIVE_INFINITY, 128_000, Duration.ofSeconds(1));

    public ReplicationSettings {
        if (!(viewRadius > 0)) {
            throw new IllegalArgumentException("The view radius is " + viewRadius + ". Choose one above zero.");
        }
        if (bytesPerSecond < 1) {
            throw new IllegalArgumentException(
                    "The budget is " + bytesPerSecond + " bytes a second. Choose one above zero.");
        }
        if (history.isNegative() || history.compareTo(MAX_HISTORY) > 0) {
            throw new IllegalArgumentException(
                    "The history is " + history + ". Choose one from 0 to " + MAX_HISTORY.toSeconds() + " seconds.");
        }
    }
}
