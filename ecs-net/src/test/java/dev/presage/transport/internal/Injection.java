package dev.presage.transport.internal;

/** Makes bytes arrive now, as an unreliable message on a client's newest open connection. */
public final class Injection {
    private Injection() {}

    public static void toServer(SimulatedClient client, byte[] message) {
        if (newest(client).findServer()) {
            newest(client).up.inject(message, client.network.nowNanos());
        }
    }

    public static void toClient(SimulatedClient client, byte[] message) {
        newest(client).down.inject(message, client.network.nowNanos());
    }

    private static SimulatedConnection newest(SimulatedClient client) {
        return client.connections.get(client.connections.size() - 1);
    }
}
