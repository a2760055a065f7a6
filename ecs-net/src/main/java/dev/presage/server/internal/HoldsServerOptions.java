package dev.presage.server.internal;

/** Keeps the plugin's options out of its public API, and within reach of the fake match. */
public abstract class HoldsServerOptions {
    final ServerOptions options = new ServerOptions();
}
