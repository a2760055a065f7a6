package dev.presage.benchmarks.feel;

import java.util.List;

/** How a remote entity moved on screen. */
record RemoteFigures(double delayMillis, double frozenPercent, double speedErrorPercent, double stray) {
    private static final double FROZEN_SPEED = 0.1;

    /** The mean delay, the share of frozen frames, the 99th percentile of the speed's error, and the greatest stray. */
    static RemoteFigures of(List<RemoteScene.Frame> frames) {
        double[] speedErrors = frames.stream()
                .mapToDouble(frame -> Math.abs(frame.speed() - 1))
                .sorted()
                .toArray();
        return new RemoteFigures(
                Means.of(frames, RemoteScene.Frame::delayMillis),
                Means.of(frames, frame -> frame.speed() < FROZEN_SPEED ? 100 : 0),
                100 * speedErrors[(int) (0.99 * speedErrors.length)],
                frames.stream().mapToDouble(RemoteScene.Frame::stray).max().orElseThrow());
    }

    /** The means over the seeds from 1 up. */
    static RemoteFigures measure(RemoteScene scene, Effort effort) {
        List<RemoteFigures> runs = effort.repeat(seed -> of(scene.play(effort.opener(), seed, effort.length())));
        return new RemoteFigures(
                Means.of(runs, RemoteFigures::delayMillis),
                Means.of(runs, RemoteFigures::frozenPercent),
                Means.of(runs, RemoteFigures::speedErrorPercent),
                Means.of(runs, RemoteFigures::stray));
    }
}
