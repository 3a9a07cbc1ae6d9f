package dev.remnant.notify;

import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.NoRouteToHostException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import javax.net.ssl.SSLException;

/** What every sender needs: an event loop, and the addresses of a host that the {@link AddressRule} has passed. */
final class Network {
    static final Duration TIMEOUT = Duration.ofSeconds(30);
    static final int CONNECT_MS = 10_000;

    /** A thread for each lookup, so that a name server that hangs holds up only its own subscription. */
    private static final Executor LOOKUPS = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "remnant-lookup");
        thread.setDaemon(true);
        return thread;
    });

    private final Vertx vertx;
    private final Context context;
    private final AddressRule rule;

    Network(Vertx vertx, AddressRule rule) {
        this.vertx = vertx;
        this.context = vertx.getOrCreateContext();
        this.rule = rule;
    }

    Vertx vertx() {
        return vertx;
    }

    /** Refuses a host that the rule forbids. One that does not resolve yet passes, as each attempt looks again. Blocks. */
    void check(String host) {
        try {
            resolve(host);
        } catch (UncheckedIOException unresolved) {
            // It shows as the subscription's last error.
        }
    }

    private List<InetAddress> resolve(String host) {
        try {
            List<InetAddress> addresses = List.of(InetAddress.getAllByName(host));
            for (InetAddress address : addresses) {
                String refusal = rule.refusal(address);
                if (refusal != null) {
                    throw new BadInput(Words.quote(host) + " " + refusal);
                }
            }
            return addresses;
        } catch (UnknownHostException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Makes an attempt on the event loop, with each address of the host in turn until one can be connected to. */
    CompletableFuture<Attempt> attempt(String host, Function<InetAddress, Future<Attempt>> send) {
        return Future.fromCompletionStage(CompletableFuture.supplyAsync(() -> resolve(host), LOOKUPS), context)
                .compose(addresses -> inTurn(addresses, send))
                .timeout(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)
                .otherwise(failure -> Attempt.failed(explain(failure)))
                .toCompletionStage()
                .toCompletableFuture();
    }

    private static Future<Attempt> inTurn(List<InetAddress> addresses, Function<InetAddress, Future<Attempt>> send) {
        return send.apply(addresses.get(0))
                .recover(failure -> addresses.size() > 1 && unreachable(failure)
                        ? inTurn(addresses.subList(1, addresses.size()), send)
                        : Future.failedFuture(failure));
    }

    private static boolean unreachable(Throwable failure) {
        return failure instanceof ConnectException
                || failure instanceof NoRouteToHostException
                || String.valueOf(failure.getMessage()).startsWith("Network is unreachable");
    }

    /** In words of our own, because clients quote the whole URL in theirs. */
    private static String explain(Throwable failure) {
        Throwable root = failure;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            root = cause;
            if (cause instanceof BadInput refused) {
                return refused.getMessage();
            } else if (cause instanceof UnknownHostException) {
                return "the host's name does not resolve";
            } else if (unreachable(cause)) {
                return "cannot connect; check the host and the port, and that the receiver runs";
            } else if (cause instanceof TimeoutException) {
                return "no answer in " + TIMEOUT.toSeconds() + " s";
            } else if (cause instanceof SSLException) {
                return "TLS failed; check that the port speaks it, and that the certificate is for this host and"
                        + " signed by a public authority or by ca";
            }
        }
        return "the connection broke off (" + root.getClass().getSimpleName() + ")";
    }
}
