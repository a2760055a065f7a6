package dev.presage.transport.internal;

import dev.presage.transport.Link;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** One machine on a {@link SimulatedNetwork}, with the faults that a test can visit on its link. */
public final class SimulatedClient implements ClientTransport {
    private static final Receiver NO_TAP = (delivery, message, length, ageNanos) -> {};

    final WireBytes wire = new WireBytes();
    final LinkModel upstream;
    final LinkModel downstream;
    Receiver upTap = NO_TAP;
    Receiver downTap = NO_TAP;

    final SimulatedNetwork network;
    private final String name;
    final List<SimulatedConnection> connections = new ArrayList<>();
    private int opened;

    SimulatedClient(SimulatedNetwork network, String name, LinkModel upstream, LinkModel downstream) {
        this.network = network;
        this.name = name;
        this.upstream = upstream;
        this.downstream = downstream;
    }

    @Override
    public ClientConnection open() {
        opened++;
        SimulatedConnection connection = new SimulatedConnection(network, this, name + ":" + opened);
        connections.add(connection);
        return connection;
    }

    @Override
    public void degrade(Link link) {
        degrade(link, link);
    }

    /** Sets the conditions towards the server and towards the client. Packets on their way are not affected. */
    public void degrade(Link up, Link down) {
        upstream.use(up);
        downstream.use(down);
    }

    /** Loses everything sent either way from now until {@code length} has passed. The reliable stream resends. */
    public void outage(Duration length) {
        upstream.startOutage(network.nowNanos(), length.toNanos());
        downstream.startOutage(network.nowNanos(), length.toNanos());
    }

    /** Makes the open connections deaf both ways, as when a NAT picks a new port. New connections work. */
    public void changeAddress() {
        connections.forEach(SimulatedConnection::goDeaf);
    }

    /** Shows every message as it is sent, whether or not it arrives. Replaces the former taps. */
    public void tap(Receiver toServer, Receiver toClient) {
        upTap = toServer;
        downTap = toClient;
    }

    @Override
    public String serverAddress() {
        return "the simulated server";
    }

    @Override
    public WireBytes wireBytes() {
        return wire;
    }

    @Override
    public void close() {
        List.copyOf(connections).forEach(SimulatedConnection::close);
    }
}
