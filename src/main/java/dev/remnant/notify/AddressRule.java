package dev.remnant.notify;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which addresses a subscription may reach. Whoever can subscribe could otherwise make the service call what only its
 * own machine is meant to: a cloud's metadata service, or an admin port on loopback.
 */
record AddressRule(boolean loopback) {
    private static final int PREFIX_BYTES = 12;

    /** The starts of IPv6 addresses that end in an IPv4 one: compatible, mapped, and translated by NAT64. */
    private static final List<String> CARRYING_IPV4 =
            List.of("000000000000000000000000", "00000000000000000000ffff", "0064ff9b0000000000000000");

    /** Why the address is refused, or null if it is not. */
    @Nullable
    String refusal(InetAddress address) {
        InetAddress reached = address.isLoopbackAddress() ? address : carried(address);
        byte[] bytes = reached.getAddress();
        if (reached.isLinkLocalAddress()) {
            return "is a link-local address, which is never sent to";
        }
        if (reached.isMulticastAddress() || (bytes.length == 4 && bytes[0] == 0)) {
            return "is not the address of one machine";
        }
        if (reached.isLoopbackAddress() && !loopback) {
            return "is a loopback address; start the service with --allow-loopback-targets if that is meant";
        }
        return null;
    }

    private static InetAddress carried(InetAddress address) {
        byte[] bytes = address.getAddress();
        if (bytes.length == 4 || !CARRYING_IPV4.contains(HexFormat.of().formatHex(bytes, 0, PREFIX_BYTES))) {
            return address;
        }
        try {
            return InetAddress.getByAddress(Arrays.copyOfRange(bytes, PREFIX_BYTES, bytes.length));
        } catch (UnknownHostException e) {
            throw new IllegalStateException(e);
        }
    }
}
