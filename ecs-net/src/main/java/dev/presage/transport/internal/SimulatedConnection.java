package dev.presage.transport.internal;

/** A connection of a {@link SimulatedClient}. It is open once a server listens, and stays with that server. */
final class SimulatedConnection implements ClientConnection {
    /** What IPv4, UDP and Aeron would add to a message. Aeron's own messages are not simulated. */
    static final int HEADER_BYTES = WireBytes.IPV4_HEADER_BYTES + 32;

    final SimulatedPipe up;
    final SimulatedPipe down;

    private final SimulatedNetwork network;
    private final SimulatedClient client;
    private final String address;
    private boolean hasServer;
    private boolean deaf;
    private boolean closed;

    SimulatedConnection(SimulatedNetwork network, SimulatedClient client, String address) {
        this.network = network;
        this.client = client;
        this.address = address;
        up = new SimulatedPipe(network.pool(), client.upstream, client.downstream);
        down = new SimulatedPipe(network.pool(), client.downstream, client.upstream);
    }

    @Override
    public boolean send(Delivery delivery, byte[] message, int length) {
        if (closed || !findServer()) {
            return false;
        }
        boolean sent = deaf || up.send(delivery, message, length, network.nowNanos());
        if (sent) {
            client.wire.onSent(HEADER_BYTES + length);
            client.upTap.onMessage(delivery, message, length, 0);
        }
        return sent;
    }

    @Override
    public void poll(long nowNanos, Receiver receiver) {
        down.poll(network.nowNanos(), Integer.MAX_VALUE, receiver);
    }

    @Override
    public void close() {
        closed = true;
        down.cut();
        client.connections.remove(this);
    }

    boolean sendToClient(Delivery delivery, byte[] message, int length) {
        boolean sent = down.send(delivery, message, length, network.nowNanos());
        if (sent) {
            client.wire.onReceived(HEADER_BYTES + length);
            client.downTap.onMessage(delivery, message, length, 0);
        }
        return sent;
    }

    boolean findServer() {
        if (!hasServer) {
            SimulatedServer server = network.listeningServer();
            if (server != null) {
                server.add(this);
                hasServer = true;
            }
        }
        return hasServer;
    }

    void goDeaf() {
        deaf = true;
        down.cut();
    }

    boolean isClosed() {
        return closed;
    }

    String address() {
        return address;
    }
}
