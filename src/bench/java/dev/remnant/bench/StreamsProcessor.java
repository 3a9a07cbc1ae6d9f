package dev.remnant.bench;

import dev.remnant.engine.Lookout;
import dev.remnant.engine.Outcome;
import dev.remnant.engine.Part;
import dev.remnant.engine.PartCodec;
import dev.remnant.event.Event;
import dev.remnant.fleet.Fleet;
import dev.remnant.input.Messages;
import dev.remnant.status.AlertChange;
import dev.remnant.status.StatusJson;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;

/** One partition's parts in the {@link StreamsJob}. They stay decoded beside the store, which is read only after a restart. */
final class StreamsProcessor implements Processor<String, byte[], String, byte[]> {
    private static final Duration PUNCTUATION = Duration.ofMillis(50);

    /** Fewer would take a wait for the broker for the end of a backlog. */
    private static final int QUIET_WHEN_IDLE = 4;

    private static final class Live {
        final String id;
        final Part part;
        final Lookout lookout;
        boolean stored = true;
        boolean published = true;

        Live(String id, Part part) {
            this.id = id;
            this.part = part;
            this.lookout = new Lookout(part);
        }
    }

    private final Fleet fleet;
    private final boolean putAtCommit;
    private final long statusMs;

    /** Of all tasks, since one alone can get no event for a while in the middle of a backlog. */
    private final LongAdder jobEvents;

    private final Map<String, Live> live = new HashMap<>();
    private final List<Live> unstored = new ArrayList<>();
    private final List<Live> unpublished = new ArrayList<>();
    private ProcessorContext<String, byte[]> context;
    private KeyValueStore<String, byte[]> store;
    private long publishedMs;
    private long jobEventsSeen;
    private int quietPunctuations;

    StreamsProcessor(Fleet fleet, boolean putAtCommit, long statusMs, LongAdder jobEvents) {
        this.jobEvents = jobEvents;
        this.fleet = fleet;
        this.putAtCommit = putAtCommit;
        this.statusMs = statusMs;
    }

    @Override
    public void init(ProcessorContext<String, byte[]> given) {
        context = given;
        store = context.getStateStore(StreamsJob.PARTS);
        context.<BeforeCommit>getStateStore(BeforeCommit.NAME).run(this::putChanged);
        context.schedule(PUNCTUATION, PunctuationType.WALL_CLOCK_TIME, this::punctuate);
    }

    @Override
    public void process(Record<String, byte[]> record) {
        long nowMs = context.currentSystemTimeMs();
        jobEvents.increment();
        for (Event event : Messages.read(record.value(), record.timestamp(), fleet)) {
            Live entry = live.computeIfAbsent(event.component(), this::open);
            if (entry.part.apply(event, nowMs) != Outcome.APPLIED) {
                continue;
            }
            for (AlertChange change : entry.lookout.after(event)) {
                context.forward(new Record<>(entry.id, StatusJson.bytes(change), nowMs), StreamsJob.ALERTS);
            }
            changed(entry);
        }
        if (!putAtCommit) {
            putChanged();
        }
    }

    private Live open(String id) {
        byte[] stored = store.get(id);
        return new Live(
                id,
                stored == null
                        ? new Part(fleet.require(id))
                        : PartCodec.decode(stored, fleet.require(id)).part());
    }

    private void changed(Live entry) {
        if (entry.stored) {
            entry.stored = false;
            unstored.add(entry);
        }
        if (entry.published) {
            entry.published = false;
            unpublished.add(entry);
        }
    }

    private void putChanged() {
        for (Live entry : unstored) {
            store.put(entry.id, PartCodec.encode(entry.part));
            entry.stored = true;
        }
        unstored.clear();
    }

    /** Publishes statuses when they have waited their time, or as soon as events stop coming. */
    private void punctuate(long nowMs) {
        quietPunctuations = jobEvents.sum() == jobEventsSeen ? quietPunctuations + 1 : 0;
        if (unpublished.isEmpty()) {
            publishedMs = nowMs;
        } else if (nowMs - publishedMs >= statusMs || quietPunctuations >= QUIET_WHEN_IDLE) {
            for (Live entry : unpublished) {
                byte[] status = StatusJson.bytes(entry.part.status(nowMs));
                context.forward(new Record<>(entry.id, status, nowMs), StreamsJob.STATUSES);
                entry.published = true;
            }
            unpublished.clear();
            publishedMs = System.currentTimeMillis();
        }
        jobEventsSeen = jobEvents.sum();
    }
}
