package dev.remnant.input;

import dev.remnant.event.Event;
import dev.remnant.event.FilePlace;
import dev.remnant.event.Header;
import dev.remnant.text.Hash;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Gives the events of files ids from their content, and each its {@link FilePlace}, so that the service knows them when
 * they are sent again. Parts store what this computes, so it must stay the same in every release.
 */
public final class ContentIds {
    /** A block of samples with fewer turns is a sensor at rest or on a ramp, which two recordings can have alike. */
    private static final int TELLING_TURNS = 32;

    /** How many rows with one time or usage are remembered, to number those that are equal in all. */
    private static final int MOST_TIES = 10_000;

    private final long salt;
    private final Map<String, Lane> lanes = new HashMap<>();
    private final Map<String, Double> usageAbove = new HashMap<>();
    private long unplaced;

    /** One component's rows of one kind, channel or mechanism. */
    private static final class Lane {
        final long name;
        final Map<Long, Integer> ties = new HashMap<>();
        long rows;
        long chain;
        long source;
        long key;
        long index;
        long lastId;
        boolean told;

        Lane(long name) {
            this.name = name;
            chain = name;
            lastId = name;
        }
    }

    /** Events that were sent under one {@code source} name are never taken for those under another. */
    public ContentIds(String source) {
        salt = Hash.of(source);
    }

    /** How many rows had no id, time or usage to tell them from equal rows of another file. */
    public long unplaced() {
        return unplaced;
    }

    /** The next row of a table, in the order to apply. */
    public Event row(Event event) {
        Header header = event.header();
        if (header.place() != null) {
            return event;
        }
        Double usage = header.usage();
        boolean load = event instanceof Event.Load;
        boolean placed = header.timed() || usage != null;
        Lane lane = lane(event, header.timed() ? "time" : placed ? "usage" : "row");
        long key = header.timed() ? header.timeMs() : usage != null ? Double.doubleToLongBits(usage + 0.0) : 0;
        long content = mix(lane.name, content(event));
        if (usage != null) {
            usageAbove.put(header.component(), usage);
        } else if (!placed) {
            unplaced += header.id() == null ? 1 : 0;
            // Two histograms may well have a row in common, so a load is known by all the loads above it.
            content = mix(
                    content,
                    load ? lane.chain : Double.doubleToLongBits(usageAbove.getOrDefault(header.component(), -1.0)));
        }
        if (key > lane.key || lane.ties.size() > MOST_TIES) {
            lane.ties.clear();
        }
        lane.chain = mix(lane.chain, content);
        lane.index = lane.rows > 0 && key == lane.key ? lane.index + 1 : 0;
        // Files without times can begin alike, so their runs start anew as more is known of them.
        boolean known = !header.timed() && (lane.rows == 16 || lane.rows == 256);
        if (lane.rows == 0 || key < lane.key || known) {
            lane.source = lane.chain;
        }
        lane.key = key;
        lane.rows++;
        long id = mix(content, lane.index > MOST_TIES ? lane.index : lane.ties.merge(content, 1, Integer::sum));
        FilePlace place = load && header.timed()
                ? new FilePlace(FilePlace.Form.TIMED, lane.source, key, lane.index, lane.name)
                : new FilePlace(FilePlace.Form.ROW, lane.source, key, lane.index, 0);
        return event.with(header.from(header.id() != null ? header.id() : text(id), place));
    }

    /**
     * The next block of a logger's samples. Their rate and unit are no part of what is known: a mended option does not
     * make them new loads.
     *
     * @param startMs the start that the user gave, which tells equal recordings apart
     */
    public Event block(Event.LoadSamples block, long startMs) {
        Lane lane = lane(block, "signal " + startMs);
        double[] values = block.values();
        long content = mix(mix(lane.name, lane.rows), Hash.of(values, values.length));
        boolean telling = turns(values) >= TELLING_TURNS;
        long id = telling ? content : mix(content, lane.lastId);
        if (!lane.told) {
            lane.source = mix(id, lane.lastId);
            lane.told = telling;
        }
        FilePlace place = new FilePlace(FilePlace.Form.SIGNAL, lane.source, 0, lane.rows++, lane.lastId);
        lane.lastId = id;
        return block.with(block.header().from(text(id), place));
    }

    private static int turns(double[] values) {
        int turns = 0;
        double direction = 0;
        for (int i = 1; i < values.length && turns < TELLING_TURNS; i++) {
            double step = Math.signum(values[i] - values[i - 1]);
            turns += step * direction < 0 ? 1 : 0;
            direction = Math.abs(step) > 0 ? step : direction;
        }
        return turns;
    }

    private Lane lane(Event event, String form) {
        String name = String.join(
                "\n",
                event.component(),
                event.kind().key(),
                event instanceof Event.Load load
                        ? load.channel()
                        : Objects.toString(event.header().mechanism(), ""),
                form);
        return lanes.computeIfAbsent(name, unused -> new Lane(mix(salt, Hash.of(name))));
    }

    /** Of the values, and not of their spelling, so that a sheet may be saved in another way. */
    private static long content(Event event) {
        Header header = event.header();
        long hash = mix(header.timeMs(), header.usage());
        hash = mix(hash, Hash.of(Objects.toString(header.id(), "")));
        String unit = Objects.toString(header.unit(), "");
        if (event instanceof Event.Reading reading) {
            unit = unit.isEmpty() ? reading.measure().unit() : unit;
            hash = mix(mix(hash, reading.value()), Hash.of(reading.measure().name()));
        } else if (event instanceof Event.LoadCycles cycles) {
            hash = mix(mix(mix(hash, cycles.range()), cycles.mean()), cycles.count());
        } else if (event instanceof Event.LoadSamples samples) {
            hash = mix(mix(hash, samples.rateHz()), Hash.of(samples.values(), samples.values().length));
        } else if (event instanceof Event.Meter meter) {
            hash = mix(hash, meter.reset() ? 1L : 0L);
        } else if (event instanceof Event.Retract retract) {
            hash = mix(hash, Hash.of(retract.target()));
        }
        if (event instanceof Event.Load load) {
            hash = mix(mix(hash, load.contact()), load.span());
        }
        return mix(hash, Hash.of(event instanceof Event.Load || event instanceof Event.Reading ? unit : ""));
    }

    private static long mix(long hash, @Nullable Double value) {
        return mix(hash, value == null ? -1L : Double.doubleToLongBits(value + 0.0));
    }

    private static long mix(long hash, long value) {
        return Hash.mix(Hash.mix(hash) + value);
    }

    private static String text(long id) {
        return "f-" + Long.toUnsignedString(id, Character.MAX_RADIX);
    }
}
