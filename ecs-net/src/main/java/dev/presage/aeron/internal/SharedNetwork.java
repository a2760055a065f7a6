package dev.presage.aeron.internal;

import java.util.ArrayList;
import java.util.List;

/** Lets the client transports of a process share a thread and a driver, which end when the last of them closes. */
final class SharedNetwork {
    /** A driver's counters are sized at its start, so a process with more transports than this starts another. */
    private static final int MAX_USERS = 512;

    /** Two connections each, and some that are lingering. */
    private static final int MOST_CONNECTIONS = 2 * MAX_USERS + 128;

    private static final List<SharedNetwork> RUNNING = new ArrayList<>();

    final NetworkThread thread =
            new NetworkThread("presage-client-network", AeronStream.DOWN, MAX_USERS, MOST_CONNECTIONS);

    private final long mostUsers = Math.min(MAX_USERS, thread.driver().roomForConnections());

    private int users;

    private SharedNetwork() {}

    static SharedNetwork acquire() {
        synchronized (RUNNING) {
            SharedNetwork network =
                    RUNNING.stream().filter(SharedNetwork::hasRoom).findFirst().orElse(null);
            if (network == null) {
                network = new SharedNetwork();
                RUNNING.add(network);
            }
            network.users++;
            return network;
        }
    }

    /** Only the last user waits for simulated links to empty, or closing many bots would take that long for each. */
    void release() {
        boolean last;
        synchronized (RUNNING) {
            last = --users == 0;
            if (last) {
                RUNNING.remove(this);
            }
        }
        if (last) {
            thread.close();
        } else {
            thread.flush();
        }
    }

    private boolean hasRoom() {
        return users < mostUsers && thread.driver().shortage() == null;
    }
}
