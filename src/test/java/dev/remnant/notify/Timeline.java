package dev.remnant.notify;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.remnant.config.Setting;
import dev.remnant.status.AlertChange;
import dev.remnant.status.Remaining;
import dev.remnant.status.Severity;
import dev.remnant.status.State;
import dev.remnant.status.StatusJson;
import dev.remnant.stream.DeskWrites;
import dev.remnant.testing.Http;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** A desk on a clock that the test moves, with its topics in memory and receivers that answer as they are told. */
final class Timeline {
    static final long START_MS = Instant.parse("2026-03-02T08:00:00Z").toEpochMilli();
    static final Links LINKS = new Links("https://remnant.example");
    static final String WEBHOOK = "kind: webhook, url: 'http://127.0.0.1/'";
    static final String SLACK = "kind: slack, url: 'http://127.0.0.1/'";
    static final String ALERTMANAGER = "kind: alertmanager, url: 'http://127.0.0.1/'";

    record Sent(String subscription, long atMs, List<Notice> notices, boolean delivered) {}

    final NavigableMap<String, JsonNode> store = new TreeMap<>();
    final NavigableMap<Long, JsonNode> log = new TreeMap<>();
    final MeterRegistry registry = new SimpleMeterRegistry();
    final Records records =
            new Records(store::get, prefix -> store.subMap(prefix, prefix + Character.MAX_VALUE).values().stream());

    /** By subscription; a null from one is an answer that never comes. */
    final Map<String, Function<List<Notice>, Attempt>> receivers = new HashMap<>();

    double random = 0.5;
    long nowMs = START_MS;

    private final List<Sent> sent = new ArrayList<>();
    private final Map<String, Integer> changes = new HashMap<>();
    private final Deque<Runnable> tasks = new ArrayDeque<>();
    private long lastNotice;
    private DeskWrites writes;
    private Desk desk;

    Timeline() {
        restart(List.of());
    }

    /** As after a kill: all that is not committed is gone. */
    void restart(List<String> open) {
        if (desk != null) {
            desk.close();
        }
        tasks.clear();
        writes = new DeskWrites(lastNotice);
        Lane.Setup setup = new Lane.Setup(writes, this::sender, registry, tasks::add, () -> nowMs, () -> random);
        desk = new Desk(records, this::after, setup, Duration.ofHours(4), open);
    }

    /** Takes the content of both topics, as {@link #saved} gave it. */
    void open(JsonNode saved) {
        saved.get("desk").forEachEntry(store::put);
        saved.get("notices").forEach(notice -> log.put(++lastNotice, notice));
        restart(List.of());
    }

    JsonNode saved() {
        return Stored.json(Map.of("desk", store, "notices", log.values()));
    }

    void caughtUp() {
        desk.caughtUp(nowMs);
        settle();
    }

    private Backlog.Batch after(long number) {
        List<Notice> notices = log.tailMap(number, false).values().stream()
                .limit(500)
                .map(json -> Stored.read(json, Notice.class))
                .toList();
        return new Backlog.Batch(
                notices,
                notices.isEmpty() ? lastNotice : notices.get(notices.size() - 1).number());
    }

    private Sender sender(Subscription subscription) {
        return (notices, atMs) -> {
            Attempt attempt = receivers
                    .getOrDefault(subscription.id(), any -> Attempt.DELIVERED)
                    .apply(notices);
            sent.add(new Sent(subscription.id(), atMs - START_MS, notices, Attempt.DELIVERED.equals(attempt)));
            return attempt == null ? new CompletableFuture<>() : CompletableFuture.completedFuture(attempt);
        };
    }

    static Subscription subscription(String id, String fields, boolean fromFile) {
        return new SubscriptionReader(Set.of("pad", "beam"), UnaryOperator.identity(), host -> {})
                .read(Setting.parse("{" + fields + "}", "test"), fromFile, kind -> id);
    }

    Timeline subscribe(String id, String fields) {
        assertThat(ask(new Request.Subscribe(subscription(id, fields, false), true))
                        .message())
                .isEmpty();
        return this;
    }

    void answer(String subscription, int status) {
        receivers.put(subscription, any -> HttpSender.judge(status, null, nowMs));
    }

    Answer ask(Request request) {
        JsonNode reply = desk.answer(Stored.json(request), nowMs);
        settle();
        return reply == null ? null : Stored.read(reply, Answer.class);
    }

    Answer handle(Step step, Change seen, Duration shelf) {
        return ask(new Request.Handle(
                step,
                seen,
                new Mark("Planner", "pads ordered", nowMs, shelf == null ? null : nowMs + shelf.toMillis())));
    }

    /** The next change of a component's alert, which has the component's name; the desk is not yet told. */
    Change next(String component, State level, boolean firing) {
        AlertChange change = new AlertChange(
                component + "-" + changes.merge(component, 1, Integer::sum),
                component,
                component,
                "pad",
                AlertChange.REMAINING_LIFE,
                firing,
                level == State.WARNING ? Severity.WARNING : Severity.CRITICAL,
                "lining",
                nowMs,
                level == State.EXHAUSTED ? 0.0 : 200.0,
                new Remaining(Remaining.Kind.FINITE, 90, 50, 100, 150),
                "km",
                START_MS + 86_400_000,
                Map.of("machine", "cart-1"),
                component + " needs a look.");
        return Change.parse(new String(StatusJson.bytes(change), StandardCharsets.UTF_8));
    }

    Change publish(Change change) {
        desk.change(change.text(), nowMs);
        return change;
    }

    Change fire(String component, State level) {
        Change change = publish(next(component, level, true));
        settle();
        return change;
    }

    void resolve(String component, State level) {
        publish(next(component, level, false));
        settle();
    }

    /** Does all that can be done without time passing. */
    void settle() {
        JsonNode before;
        int rounds = 0;
        do {
            before = Stored.json(Map.of(
                    "sent",
                    sent.size(),
                    "progress",
                    records.all().apply(Progress.KEYS).toList()));
            commit();
            if (desk.tick(nowMs)) {
                desk.send(nowMs);
            }
            while (!tasks.isEmpty()) {
                tasks.remove().run();
            }
            commit();
        } while (++rounds < 2
                || !before.equals(Stored.json(Map.of(
                        "sent",
                        sent.size(),
                        "progress",
                        records.all().apply(Progress.KEYS).toList()))));
    }

    private void commit() {
        desk.flush();
        writes.drain(
                (key, value) -> store.compute(key, (same, old) -> value == null ? null : Http.json(value.toString())),
                notice -> log.put(++lastNotice, Http.json(notice.toString())));
    }

    /** In steps of a tenth of a second, or of a three-hundredth of a long time. */
    void pass(Duration time) {
        long endMs = nowMs + time.toMillis();
        while (nowMs < endMs) {
            nowMs = Math.min(endMs, nowMs + Math.max(100, time.toMillis() / 300));
            settle();
        }
    }

    List<Sent> attempts(String subscription) {
        return sent.stream()
                .filter(each -> each.subscription.equals(subscription))
                .toList();
    }

    List<Notice> delivered(String subscription) {
        return attempts(subscription).stream()
                .filter(Sent::delivered)
                .flatMap(each -> each.notices.stream())
                .toList();
    }

    List<String> ids(String subscription) {
        return delivered(subscription).stream().map(Notice::id).toList();
    }

    List<Step> steps(String subscription) {
        return delivered(subscription).stream().map(Notice::step).toList();
    }

    double counted(String subscription, String outcome) {
        return registry.get("remnant.deliveries")
                .tags("subscription", subscription, "outcome", outcome)
                .counter()
                .count();
    }
}
