package dev.presage.clientapp.internal;

import dev.presage.lan.LanMatch;
import dev.presage.serverapp.internal.hosting.HostedServer;
import dev.presage.serverapp.internal.hosting.LanListing;
import dev.presage.transport.TransportException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * How other machines can join a hosted match.
 *
 * @param addresses for {@code --connect}; none if the match is not open
 * @param listing null unless a search finds the match
 */
record Invitation(List<String> addresses, @Nullable LanListing listing) implements AutoCloseable {
    static final Invitation NONE = new Invitation(List.of(), null);

    private static final Logger LOG = LoggerFactory.getLogger(Invitation.class);

    /** @param entry describes the match with a number of players */
    static Invitation to(HostedServer server, IntFunction<LanMatch> entry) {
        InetSocketAddress bound = server.address();
        if (bound.getAddress().isLoopbackAddress()) {
            return NONE;
        }
        List<String> addresses = (bound.getAddress().isAnyLocalAddress() ? ownAddresses() : List.of(bound.getAddress()))
                .stream()
                        .map(host -> host instanceof Inet4Address
                                ? host.getHostAddress()
                                : "[" + host.getHostAddress() + "]")
                        .map(host -> host + ":" + bound.getPort())
                        .toList();
        try {
            return new Invitation(addresses, new LanListing(server, entry));
        } catch (IllegalArgumentException | TransportException e) {
            LOG.warn("Friends can join only by address. {}", e.getMessage());
            return new Invitation(addresses, null);
        }
    }

    void update() {
        if (listing != null) {
            listing.update();
        }
    }

    @Override
    public void close() {
        if (listing != null) {
            listing.close();
        }
    }

    /** A home network's address comes first, before those of containers and VPNs. */
    private static List<InetAddress> ownAddresses() {
        List<InetAddress> addresses = new ArrayList<>();
        try {
            for (NetworkInterface each : NetworkInterface.networkInterfaces().toList()) {
                if (each.isUp() && !each.isLoopback()) {
                    each.inetAddresses().filter(Inet4Address.class::isInstance).forEach(addresses::add);
                }
            }
        } catch (SocketException e) {
            LOG.warn("This machine's addresses cannot be listed: {}", e.getMessage());
        }
        addresses.sort(Comparator.comparing(address -> !address.getHostAddress().startsWith("192.168.")));
        return addresses;
    }
}
