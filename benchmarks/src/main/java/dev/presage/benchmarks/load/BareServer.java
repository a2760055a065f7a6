package dev.presage.benchmarks.load;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;

/** The floor under a Java server's cost: one thread that drains one socket and sends to each client in turn. */
public final class BareServer {
    private static final int SOCKET_BUFFER_BYTES = 4 << 20;

    private BareServer() {}

    public static void main(String[] args) throws IOException {
        BareLoad load = BareLoad.parse(args);
        try (DatagramChannel socket = DatagramChannel.open(StandardProtocolFamily.INET)) {
            socket.setOption(StandardSocketOptions.SO_RCVBUF, SOCKET_BUFFER_BYTES)
                    .setOption(StandardSocketOptions.SO_SNDBUF, SOCKET_BUFFER_BYTES)
                    .bind(load.server())
                    .configureBlocking(false);
            System.out.println("Listening on port " + ((InetSocketAddress) socket.getLocalAddress()).getPort() + ".");
            serve(socket, load);
        }
    }

    private static void serve(DatagramChannel socket, BareLoad load) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocateDirect(BareLoad.LARGEST_DATAGRAM_BYTES);
        List<SocketAddress> clients = awaitClients(socket, buffer, load);
        System.out.println(clients.size() + " clients joined.");
        long startNanos = System.nanoTime();
        Pace pace = new Pace(load.perSecond() * clients.size(), startNanos);
        int next = 0;
        while (!load.isOver(System.nanoTime() - startNanos)) {
            while (socket.receive(buffer.clear()) != null) {
                // Receiving is all the work that there is.
            }
            for (long due = pace.takeDue(System.nanoTime()); due > 0; due--) {
                socket.send(buffer.clear().limit(load.payloadBytes()), clients.get(next));
                next = (next + 1) % clients.size();
            }
            LockSupport.parkNanos(BareLoad.SLEEP_NANOS);
        }
    }

    private static List<SocketAddress> awaitClients(DatagramChannel socket, ByteBuffer buffer, BareLoad load)
            throws IOException {
        Set<SocketAddress> clients = new HashSet<>();
        long startNanos = System.nanoTime();
        while (clients.size() < load.clients() && !load.isOver(System.nanoTime() - startNanos)) {
            SocketAddress sender = socket.receive(buffer.clear());
            if (sender == null) {
                LockSupport.parkNanos(BareLoad.SLEEP_NANOS);
            } else {
                clients.add(sender);
            }
        }
        return List.copyOf(clients);
    }
}
