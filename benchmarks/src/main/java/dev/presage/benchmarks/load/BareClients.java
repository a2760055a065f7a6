package dev.presage.benchmarks.load;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.concurrent.locks.LockSupport;

/** The bare server's load: a socket for each client, which sends in its turn and then reads what has come. */
public final class BareClients {
    private BareClients() {}

    public static void main(String[] args) throws IOException {
        BareLoad load = BareLoad.parse(args);
        DatagramChannel[] sockets = new DatagramChannel[load.clients()];
        for (int i = 0; i < sockets.length; i++) {
            sockets[i] = DatagramChannel.open(StandardProtocolFamily.INET).connect(load.server());
            sockets[i].configureBlocking(false);
        }
        ByteBuffer buffer = ByteBuffer.allocateDirect(BareLoad.LARGEST_DATAGRAM_BYTES);
        long startNanos = System.nanoTime();
        Pace pace = new Pace(load.perSecond() * sockets.length, startNanos);
        int next = 0;
        while (!load.isOver(System.nanoTime() - startNanos)) {
            for (long due = pace.takeDue(System.nanoTime()); due > 0; due--) {
                DatagramChannel socket = sockets[next];
                next = (next + 1) % sockets.length;
                socket.write(buffer.clear().limit(load.payloadBytes()));
                while (socket.read(buffer.clear()) > 0) {
                    // A full socket would spare the kernel the cost of delivery.
                }
            }
            LockSupport.parkNanos(BareLoad.SLEEP_NANOS);
        }
    }
}
