package dev.presage.server.room.internal;

/** Keeps the builder's options out of its public API, and within reach of the fake match. */
public abstract class HoldsHostOptions {
    final HostOptions options = new HostOptions();
}
