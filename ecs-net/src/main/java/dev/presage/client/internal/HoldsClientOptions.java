package dev.presage.client.internal;

/** Keeps the plugin's options out of its public API, and within reach of the fake match. */
public abstract class HoldsClientOptions {
    final ClientOptions options = new ClientOptions();
}
