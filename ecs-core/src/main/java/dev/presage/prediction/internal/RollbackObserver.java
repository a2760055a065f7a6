package dev.presage.prediction.internal;

/** Watches rollbacks, as the measuring of corrections and diagnostics do. */
public interface RollbackObserver {
    default void beforeReset() {}

    /** The predicted world equals the baseline, and nothing has been replayed yet. */
    default void afterReset() {}

    default void afterReplay() {}

    /** A baseline was close enough to the prediction to be accepted without a replay. */
    default void onReplaySkipped() {}
}
