package dev.presage.benchmarks.replication;

/** A motion file cannot be used. The message names the file, the cause and the remedy. */
public final class BadMotionException extends RuntimeException {
    BadMotionException(String message) {
        super(message);
    }
}
