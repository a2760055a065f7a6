package dev.presage.benchmarks.peer;

import dev.presage.benchmarks.rig.Host;
import dev.presage.benchmarks.rig.Launcher;
import dev.presage.benchmarks.rig.Program;
import java.io.IOException;

/** One library's server and bots for the game. */
interface Contender {
    /** Colyseus' default rates. The bots run as many frames as ticks, and make an input for each tick. */
    int TICK_RATE = 60;

    int STATE_RATE = 20;

    /** The runtime and its flags. */
    String describe();

    /** The server prints "listening on ADDRESS:PORT". */
    Program startServer(Launcher launcher, Host host, Layout layout, long lifetimeSeconds) throws IOException;

    /** The bots print "Every bot has started", and then answer {@link Program#ask} with {@link Sightings}. */
    Program startBots(Launcher launcher, Host host, String address, int count) throws IOException;
}
