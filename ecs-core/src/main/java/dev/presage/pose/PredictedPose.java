package dev.presage.pose;

/**
 * Gameplay truth, on every entity that this world simulates: authoritative on the server, predicted on a client.
 * Simulation systems read and write it. An entity that a client only watches has none there.
 */
public final class PredictedPose extends Pose {}
