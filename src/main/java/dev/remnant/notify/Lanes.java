package dev.remnant.notify;

import dev.remnant.text.Words;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Every subscription's {@link Lane}, and the changes to which there are. */
final class Lanes implements Cases.Audience, AutoCloseable {
    private final Lane.Setup setup;
    private final Map<String, Lane> lanes = new LinkedHashMap<>();

    Lanes(Records records, Lane.Setup setup) {
        this.setup = setup;
        try {
            records.subscriptions().forEach(subscription -> {
                String id = subscription.id();
                List<Long> givenUp = records.givenUp(id).map(GivenUp::number).toList();
                lanes.put(id, new Lane(subscription, records.progress(id), givenUp, setup));
            });
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    @Override
    public boolean wants(Notice notice) {
        return lanes.values().stream().anyMatch(lane -> lane.subscription().wants(notice));
    }

    @Override
    public void published(Notice notice) {
        lanes.values().forEach(lane -> lane.published(notice));
    }

    Answer subscribe(Subscription subscription, boolean replace) {
        Lane lane = lanes.get(subscription.id());
        String id = Words.quote(subscription.id());
        if (lane == null && lanes.size() >= Subscription.MOST) {
            return Answer.conflict("the limit of " + Subscription.MOST + " subscriptions is reached; delete one first");
        }
        if (lane != null && lane.subscription().fromFile()) {
            return Answer.conflict("id: " + id + " comes from the --subscriptions file; change it there");
        }
        if (lane != null && !replace) {
            return Answer.conflict("id: " + id + " is taken; give another, or change that subscription with PUT");
        }
        put(subscription);
        return lane == null ? new Answer(Answer.Result.CREATED, "") : Answer.DONE;
    }

    /** Makes these the subscriptions that come from a file. One that keeps its id keeps its backlog. */
    void filed(List<Subscription> subscriptions) {
        Set<String> kept = subscriptions.stream().map(Subscription::id).collect(Collectors.toSet());
        lanes.values().stream()
                .map(Lane::subscription)
                .filter(old -> old.fromFile() && !kept.contains(old.id()))
                .toList()
                .forEach(old -> unsubscribe(old.id()));
        subscriptions.forEach(this::put);
    }

    private void put(Subscription subscription) {
        Lane lane = lanes.get(subscription.id());
        if (lane != null && lane.subscription().equals(subscription)) {
            return;
        }
        lanes.put(
                subscription.id(),
                lane == null
                        ? new Lane(subscription, Progress.after(setup.writes().lastNotice()), List.of(), setup)
                        : lane.edited(subscription));
        setup.writes().put(Subscription.KEYS + subscription.id(), Stored.json(subscription));
    }

    Answer unsubscribe(String id) {
        Lane lane = lanes.remove(id);
        if (lane == null) {
            return Subscriptions.unknown(id);
        }
        lane.delete();
        setup.writes().put(Subscription.KEYS + id, null);
        return Answer.DONE;
    }

    Answer retry(String id, long nowMs) {
        Lane lane = lanes.get(id);
        if (lane == null) {
            return Subscriptions.unknown(id);
        }
        lane.retry(nowMs);
        return Answer.DONE;
    }

    /** Lets time pass, and returns whether there is something to send. */
    boolean tick(Backlog.Log log, Cases cases, long nowMs) {
        // Lanes that are at the same place, as most are, share one reading and one copy of each notice.
        Map<Long, Backlog.Batch> read = new HashMap<>();
        boolean toSend = false;
        for (Lane lane : lanes.values()) {
            toSend |= lane.tick(number -> read.computeIfAbsent(number, log::after), cases, nowMs);
        }
        return toSend;
    }

    void send(Cases cases, long nowMs) {
        lanes.values().forEach(lane -> lane.send(cases, nowMs));
    }

    void flush() {
        lanes.values().forEach(Lane::flush);
    }

    @Override
    public void close() {
        lanes.values().forEach(Lane::close);
    }
}
