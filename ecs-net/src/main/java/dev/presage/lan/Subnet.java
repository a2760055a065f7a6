package dev.presage.lan;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InterfaceAddress;
import java.net.NetworkInterface;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** An IPv4 network that this machine is on, and its own address there. */
record Subnet(InetAddress own, int prefixBits) {
    /** A longer prefix leaves no address to broadcast to. */
    private static final int MAX_PREFIX_BITS = 30;

    static List<Subnet> attached() throws IOException {
        List<Subnet> subnets = new ArrayList<>();
        for (NetworkInterface each : NetworkInterface.networkInterfaces().toList()) {
            if (each.isUp() && !each.isLoopback() && !each.isPointToPoint()) {
                for (InterfaceAddress address : each.getInterfaceAddresses()) {
                    int bits = address.getNetworkPrefixLength();
                    if (address.getAddress() instanceof Inet4Address && bits > 0 && bits <= MAX_PREFIX_BITS) {
                        subnets.add(new Subnet(address.getAddress(), bits));
                    }
                }
            }
        }
        return subnets;
    }

    /** Whether the address is one machine's on this network. */
    boolean holds(InetAddress other) {
        return other instanceof Inet4Address
                && (bitsOf(other) | hostMask()) == (bitsOf(own) | hostMask())
                && (bitsOf(other) & hostMask()) != hostMask();
    }

    InetAddress broadcast() throws UnknownHostException {
        return InetAddress.getByAddress(ByteBuffer.allocate(Integer.BYTES)
                .putInt(bitsOf(own) | hostMask())
                .array());
    }

    private int hostMask() {
        return -1 >>> prefixBits;
    }

    private static int bitsOf(InetAddress address) {
        return ByteBuffer.wrap(address.getAddress()).getInt();
    }
}
