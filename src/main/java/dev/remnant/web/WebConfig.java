package dev.remnant.web;

import java.net.InetAddress;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * How the service listens.
 *
 * @param port 0 for any that is free
 * @param metricComponents the most components that get series of their own
 */
public record WebConfig(
        InetAddress address,
        int port,
        Access access,
        @Nullable Tls tls,
        int metricComponents) {
    /** A certificate chain and its key, both PEM. */
    public record Tls(Path certificate, Path key) {}
}
