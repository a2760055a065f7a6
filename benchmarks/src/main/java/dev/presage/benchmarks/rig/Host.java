package dev.presage.benchmarks.rig;

import java.util.List;

/** A network stack in which programs run: its address, and the words that put a command into it. */
public record Host(String address, List<String> commandPrefix) {
    public static final Host LOOPBACK = new Host("127.0.0.1", List.of());
}
