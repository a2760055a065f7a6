package dev.presage.demo.racer;

/** Tells a player who has left their car which one the camera should follow. */
public record Watching(int networkId) {}
