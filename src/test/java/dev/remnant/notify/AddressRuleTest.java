package dev.remnant.notify;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rule alone, on literal addresses: nothing is looked up or connected to. */
class AddressRuleTest {
    private static String refusal(boolean loopback, String literal) throws UnknownHostException {
        return new AddressRule(loopback).refusal(InetAddress.getAllByName(literal)[0]);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "169.254.0.1",
                "169.254.255.254",
                "fe80::1",
                "::ffff:169.254.7.7",
                "::169.254.7.7",
                "64:ff9b::169.254.7.7",
                "0.0.0.0",
                "0.1.2.3",
                "::",
                "224.0.0.1",
                "ff02::1"
            })
    void someAddressesAreAlwaysRefused(String literal) throws UnknownHostException {
        assertThat(refusal(true, literal)).isNotNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"127.0.0.1", "127.9.8.7", "::1", "::ffff:127.0.0.1"})
    void loopbackIsRefusedUnlessAllowed(String literal) throws UnknownHostException {
        assertThat(refusal(false, literal)).contains("--allow-loopback-targets");
        assertThat(refusal(true, literal)).isNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"10.1.2.3", "192.168.1.9", "192.0.2.1", "169.253.0.1", "2001:db8::1", "64:ff9b::192.0.2.1"})
    void aPlantsOwnNetworkAndTheInternetPass(String literal) throws UnknownHostException {
        assertThat(refusal(false, literal)).isNull();
    }

    @Test
    void aMappedAddressThatAResolverLeftAsIpv6IsSeenThrough() throws UnknownHostException {
        InetAddress mapped =
                Inet6Address.getByAddress(null, HexFormat.of().parseHex("00000000000000000000ffffa9fe0707"), 0);
        assertThat(new AddressRule(true).refusal(mapped)).contains("link-local");
    }
}
