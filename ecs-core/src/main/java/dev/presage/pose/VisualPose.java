package dev.presage.pose;

/** Where to draw an entity in this frame. Cameras and renderers read it; simulation must not. */
public final class VisualPose extends Pose {}
