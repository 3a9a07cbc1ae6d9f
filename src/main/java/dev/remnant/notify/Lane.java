package dev.remnant.notify;

import dev.remnant.stream.DeskWrites;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.concurrent.Executor;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Delivery to one subscription, one message at a time. A notice leaves the {@link Backlog} only when it was delivered or
 * given up, and that is stored afterwards: a crash in between sends it again, and never loses it.
 */
final class Lane implements AutoCloseable {
    static final long GIVE_UP_MS = Duration.ofDays(3).toMillis();

    private static final Logger LOG = LoggerFactory.getLogger(Lane.class);
    private static final long FIRST_WAIT_MS = 1000;
    private static final long LONGEST_WAIT_MS = 120_000;
    private static final double JITTER = 0.2;

    /** How long other alerts wait for a message that a working receiver turned down. */
    private static final long LONGEST_WAIT_FOR_OTHERS_MS = 10_000;

    /** So that a notice that aged while the service was off is not given up at its first failure. */
    private static final int FEWEST_REFUSALS = 10;

    /**
     * What the lanes of one desk share.
     *
     * @param thread runs a task on the desk's thread
     * @param random from 0 to 1
     */
    record Setup(
            DeskWrites writes,
            Function<Subscription, Sender> senders,
            MeterRegistry registry,
            Executor thread,
            LongSupplier clockMs,
            DoubleSupplier random) {}

    private final Subscription subscription;
    private final Setup setup;
    private final Sender sender;
    private final LaneMeters meters;
    private final Pace pace;
    private final Backlog backlog;
    private final NavigableSet<Long> givenUp;
    private final @Nullable Repeats repeats;
    private Health health;
    private long retriedMs;
    private int failures;
    private long notBeforeMs;
    private boolean sending;
    private boolean repeatedLast;
    private boolean unsaved = true;
    private boolean closed;

    Lane(Subscription subscription, Progress progress, Collection<Long> givenUp, Setup setup) {
        this.subscription = subscription;
        this.setup = setup;
        this.sender = setup.senders.apply(subscription);
        this.meters = new LaneMeters(setup.registry, subscription);
        this.pace = subscription.target().pace();
        this.backlog = new Backlog(progress, subscription::wants);
        this.givenUp = new TreeSet<>(givenUp);
        this.repeats = pace instanceof Pace.InBatches ? new Repeats(subscription.match()) : null;
        health = progress.health();
        retriedMs = progress.retriedMs();
    }

    Subscription subscription() {
        return subscription;
    }

    void published(Notice notice) {
        unsaved |= backlog.published(notice);
    }

    /** Lets time pass, and returns whether there is something to send. */
    boolean tick(Backlog.Log log, Cases cases, long nowMs) {
        unsaved |= backlog.fill(log, setup.writes.lastNotice(), nowMs);
        long lost = backlog.takeLost();
        if (lost > 0) {
            meters.givenUp.increment((double) lost);
            health = health.noting(lost + " messages were lost, as Kafka's retention deleted them first", nowMs);
            LOG.warn("Subscription {}: {}", subscription.id(), health.lastError());
        }
        if (health.disabled()) {
            giveUp(each -> true, nowMs);
        }
        if (repeats != null) {
            repeats.tick(cases, nowMs);
        }
        meters.backlog.set(backlog.size());
        return free(nowMs)
                && ((repeats != null && repeats.due()) || !next(nowMs).isEmpty());
    }

    private boolean free(long nowMs) {
        return !sending && !health.disabled() && nowMs >= Math.max(notBeforeMs, health.heldUntilMs());
    }

    private List<Pending> next(long nowMs) {
        return backlog.window().isEmpty() ? List.of() : pace.next(backlog.window(), nowMs);
    }

    void send(Cases cases, long nowMs) {
        if (!free(nowMs)) {
            return;
        }
        List<Pending> news = next(nowMs);
        // In turns, so that neither a long round of repeats nor a storm of news starves the other.
        List<Notice> repeated =
                repeats == null || (repeatedLast && !news.isEmpty()) ? List.of() : repeats.next(cases, nowMs);
        repeatedLast = !repeated.isEmpty();
        List<Pending> batch = repeatedLast ? List.of() : news;
        List<Notice> notices = repeatedLast
                ? repeated
                : batch.stream().map(each -> each.notice).toList();
        if (!notices.isEmpty()) {
            sending = true;
            var unused = sender.send(notices, nowMs).thenAcceptAsync(attempt -> ended(batch, attempt), setup.thread);
        }
    }

    /** @param batch empty for a repeat */
    private void ended(List<Pending> batch, Attempt attempt) {
        if (closed) {
            return;
        }
        long nowMs = setup.clockMs.getAsLong();
        report(attempt);
        health = health.after(attempt, nowMs);
        sending = false;
        unsaved = true;
        if (attempt.result() != Attempt.Result.DELIVERED) {
            failed(batch, attempt, nowMs);
            return;
        }
        failures = 0;
        batch.forEach(backlog::remove);
        meters.delivered.increment(batch.size());
        pace.delivered(nowMs);
        if (repeats != null && batch.isEmpty()) {
            repeats.delivered();
        }
    }

    private void failed(List<Pending> batch, Attempt attempt, long nowMs) {
        meters.failed.increment();
        failures++;
        long longestMs = LONGEST_WAIT_MS;
        if (attempt.result() == Attempt.Result.REFUSED && pace instanceof Pace.OneByOne) {
            Pending refused = batch.get(0);
            refused.notBeforeMs = nowMs + waitMs(++refused.refusals, LONGEST_WAIT_MS);
            longestMs = LONGEST_WAIT_FOR_OTHERS_MS;
        }
        notBeforeMs = nowMs + waitMs(failures, longestMs);
        boolean dead = nowMs - Objects.requireNonNull(health.failingSinceMs()) >= GIVE_UP_MS;
        giveUp(each -> dead || each.refusals >= FEWEST_REFUSALS, nowMs);
    }

    /** The jitter keeps the subscriptions of one receiver from all coming back at the same moment. */
    private long waitMs(int failed, long longestMs) {
        double doubled = Math.min((double) longestMs, FIRST_WAIT_MS * Math.pow(2, failed - 1));
        return Math.round(doubled * (1 + JITTER * (2 * setup.random.getAsDouble() - 1)));
    }

    /** Logs the start and the end of an outage, and not each attempt. */
    private void report(Attempt attempt) {
        if (attempt.trouble() != null && (health.failingSinceMs() == null || attempt.result() == Attempt.Result.GONE)) {
            LOG.warn("Subscription {}: {}", subscription.id(), attempt.trouble());
        } else if (attempt.result() == Attempt.Result.DELIVERED && health.failingSinceMs() != null) {
            LOG.info("Subscription {} delivers again", subscription.id());
        }
    }

    /** Of the hopeless ones, those that have had their time. */
    private void giveUp(Predicate<Pending> hopeless, long nowMs) {
        List<Pending> expired = backlog.window().stream()
                .takeWhile(each -> nowMs - Math.max(each.notice.timeMs(), retriedMs) >= GIVE_UP_MS)
                .filter(hopeless)
                .toList();
        for (Pending each : expired) {
            backlog.remove(each);
            givenUp.add(each.notice.number());
            setup.writes.put(
                    GivenUp.key(subscription.id(), each.notice.number()),
                    Stored.json(GivenUp.of(each.notice, String.valueOf(health.lastError()), nowMs)));
            if (givenUp.size() > GivenUp.MOST) {
                unlist(givenUp.first());
            }
        }
        if (!expired.isEmpty()) {
            unsaved = true;
            meters.givenUp.increment(expired.size());
            LOG.warn("Subscription {}: gave up {} message(s)", subscription.id(), expired.size());
        }
    }

    private void unlist(long number) {
        givenUp.remove(number);
        setup.writes.put(GivenUp.key(subscription.id(), number), null);
    }

    /** Tries again at once, also with all that was given up. */
    void retry(long nowMs) {
        backlog.window().forEach(each -> each.notBeforeMs = 0);
        backlog.recall(givenUp);
        List.copyOf(givenUp).forEach(this::unlist);
        health = health.reset();
        retriedMs = nowMs;
        failures = 0;
        notBeforeMs = 0;
        unsaved = true;
    }

    /** Closes this lane, and gives one that carries on its backlog under other settings. */
    Lane edited(Subscription edited) {
        close();
        return new Lane(edited, backlog.progress(retriedMs, givenUp.size(), health.reset()), givenUp, setup);
    }

    /** Closes this lane, and deletes what it has stored. */
    void delete() {
        close();
        List.copyOf(givenUp).forEach(this::unlist);
        setup.writes.put(Progress.KEYS + subscription.id(), null);
    }

    void flush() {
        if (unsaved) {
            unsaved = false;
            setup.writes.put(
                    Progress.KEYS + subscription.id(),
                    Stored.json(backlog.progress(retriedMs, givenUp.size(), health)));
        }
    }

    @Override
    public void close() {
        closed = true;
        sender.close();
        meters.close();
    }
}
