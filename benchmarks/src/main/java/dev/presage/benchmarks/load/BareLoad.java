package dev.presage.benchmarks.load;

import java.net.InetSocketAddress;

/** The arguments of the bare server and of its clients: what that side sends, for each client. */
record BareLoad(String serverAddress, int port, int clients, double perSecond, int payloadBytes, long lifetimeSeconds) {
    /** As long as the stock server's network thread sleeps when it is idle. */
    static final long SLEEP_NANOS = 1_000_000;

    static final int LARGEST_DATAGRAM_BYTES = 2048;

    private static final int IP_AND_UDP_HEADER_BYTES = 28;

    /** Matches the packets and bytes that a client was measured to send or receive in a second. */
    static BareLoad matching(
            String serverAddress, int port, int clients, double packets, double wireBytes, long lifetimeSeconds) {
        int payloadBytes = (int) Math.round(wireBytes / packets) - IP_AND_UDP_HEADER_BYTES;
        return new BareLoad(serverAddress, port, clients, packets, payloadBytes, lifetimeSeconds);
    }

    static BareLoad parse(String[] args) {
        return new BareLoad(
                args[0],
                Integer.parseInt(args[1]),
                Integer.parseInt(args[2]),
                Double.parseDouble(args[3]),
                Integer.parseInt(args[4]),
                Long.parseLong(args[5]));
    }

    String arguments() {
        return serverAddress + " " + port + " " + clients + " " + perSecond + " " + payloadBytes + " "
                + lifetimeSeconds;
    }

    InetSocketAddress server() {
        return new InetSocketAddress(serverAddress, port);
    }

    boolean isOver(long elapsedNanos) {
        return elapsedNanos > lifetimeSeconds * 1_000_000_000;
    }
}
