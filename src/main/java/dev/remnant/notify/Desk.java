package dev.remnant.notify;

import com.fasterxml.jackson.databind.JsonNode;
import dev.remnant.stream.Clerk;
import dev.remnant.text.Words;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The clerk: it keeps the {@link Cases}, and the {@link Lanes} that deliver what happens to them. */
final class Desk implements Clerk {
    private static final Logger LOG = LoggerFactory.getLogger(Desk.class);
    private static final long CASES_EVERY_MS = 1000;

    private final Backlog.Log log;
    private final Lanes lanes;
    private final Cases cases;

    /**
     * By alert, the changes that would bring the cases into line with the components. As a rule the alerts topic brings
     * a change for each. It cannot if retention has deleted it, or if the components came from an import.
     */
    private final Map<String, Change> missed = new LinkedHashMap<>();

    private long casesDueMs;

    /** @param open the latest change of each alert that the components have open */
    Desk(Records records, Backlog.Log log, Lane.Setup setup, Duration remindEvery, List<String> open) {
        this.log = log;
        this.lanes = new Lanes(records, setup);
        this.cases = new Cases(records.cases(), setup.writes(), lanes, remindEvery.toMillis());
        long nowMs = setup.clockMs().getAsLong();
        Map<String, Change> known = new HashMap<>();
        cases.open().forEach(alert -> known.put(alert.change().alert(), alert.change()));
        for (String json : open) {
            Change change = Change.parse(json);
            Change filed = known.remove(change.alert());
            if (filed == null || !filed.id().equals(change.id())) {
                missed.put(change.alert(), change);
            }
        }
        known.forEach((alert, gone) -> missed.put(alert, gone.withdrawn(nowMs)));
    }

    @Override
    public void change(String json, long nowMs) {
        Change change;
        try {
            change = Change.parse(json);
        } catch (IllegalArgumentException e) {
            LOG.warn("Skipped a record of the alerts topic that is no alert change: {}", Words.quote(json));
            return;
        }
        missed.remove(change.alert());
        cases.change(change, nowMs);
    }

    @Override
    public void caughtUp(long nowMs) {
        missed.values().forEach(change -> cases.change(change, nowMs));
        missed.clear();
    }

    @Override
    public @Nullable JsonNode answer(JsonNode json, long nowMs) {
        Request request = Stored.read(json, Request.class);
        Answer answer = Answer.DONE;
        if (request instanceof Request.Handle handle) {
            answer = cases.handle(handle, nowMs);
        } else if (request instanceof Request.Subscribe subscribe) {
            answer = lanes.subscribe(subscribe.subscription(), subscribe.replace());
        } else if (request instanceof Request.Unsubscribe unsubscribe) {
            answer = lanes.unsubscribe(unsubscribe.id());
        } else if (request instanceof Request.Retry retry) {
            answer = lanes.retry(retry.id(), nowMs);
        } else if (request instanceof Request.Filed filed) {
            lanes.filed(filed.subscriptions());
        } else if (request instanceof Request.Imported imported) {
            change(imported.json(), nowMs);
        }
        return answer == null ? null : Stored.json(answer);
    }

    @Override
    public boolean tick(long nowMs) {
        if (nowMs >= casesDueMs) {
            casesDueMs = nowMs + CASES_EVERY_MS;
            cases.tick(nowMs);
        }
        return lanes.tick(log, cases, nowMs);
    }

    @Override
    public void send(long nowMs) {
        lanes.send(cases, nowMs);
    }

    @Override
    public void flush() {
        lanes.flush();
    }

    @Override
    public void close() {
        lanes.close();
    }
}
