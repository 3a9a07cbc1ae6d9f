package dev.remnant.engine;

import dev.remnant.event.Event;
import dev.remnant.event.FilePlace;
import dev.remnant.text.BadInput;
import dev.remnant.text.Hash;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a part has had from files, in bounded room. Rows come in runs (see {@link FilePlace}). Of each run the latest 256 to
 * 512 ids are kept, so that a sheet may be edited, sorted or added to anywhere between two sendings. Of older rows only
 * the run's floor is kept: the place up to which all count as seen.
 */
final class SeenRuns {
    static final int GENERATION = 256;
    static final int MOST_IDS = 4096;
    static final int MOST_RUNS = 512;

    /** A logger may have been in the middle of its last number. In a short block every sample is needed to know it. */
    private static final int SURE_SAMPLES = 100;

    private static final long[] NONE = new long[0];

    private record Spot(long key, long index) {
        static final Spot START = new Spot(Long.MIN_VALUE, 0);

        boolean after(Spot other) {
            return key != other.key ? key > other.key : index > other.index;
        }

        void write(Out out) {
            out.whole(key).whole(index);
        }
    }

    private static final class Run {
        final long source;
        final long firstKey;
        boolean timed;
        long link;
        Spot floor = Spot.START;
        Spot olderEnd = Spot.START;
        Spot end = Spot.START;
        long[] older = NONE;
        long[] newer = NONE;

        /** Of a signal's last block, to know it again when it has grown. */
        int tailLength;

        long tailHash;

        Run(long source, long firstKey) {
            this.source = source;
            this.firstKey = firstKey;
        }

        Run(In in) {
            this(in.whole(), in.whole());
            timed = in.flag();
            link = in.whole();
            floor = new Spot(in.whole(), in.whole());
            olderEnd = new Spot(in.whole(), in.whole());
            end = new Spot(in.whole(), in.whole());
            older = in.hashes();
            newer = in.hashes();
            tailLength = in.small();
            tailHash = in.whole();
        }

        void write(Out out) {
            out.whole(source).whole(firstKey).flag(timed).whole(link);
            floor.write(out);
            olderEnd.write(out);
            end.write(out);
            out.hashes(older).hashes(newer).whole(tailLength).whole(tailHash);
        }

        int size() {
            return older.length + newer.length;
        }

        void forgetOlder() {
            floor = olderEnd;
            olderEnd = end;
            older = newer;
            newer = NONE;
        }
    }

    /** The run that was added to longest ago is first. */
    private final List<Run> runs;

    SeenRuns() {
        runs = new ArrayList<>();
    }

    SeenRuns(In in) {
        runs = in.list(() -> new Run(in));
    }

    void write(Out out) {
        out.list(runs, run -> run.write(out));
    }

    boolean has(long hash) {
        for (Run run : runs) {
            if (holds(run.newer, hash) || holds(run.older, hash)) {
                return true;
            }
        }
        return false;
    }

    private static boolean holds(long[] hashes, long hash) {
        for (long each : hashes) {
            if (each == hash) {
                return true;
            }
        }
        return false;
    }

    /**
     * What is new of an event whose id is not kept, or null if nothing is.
     *
     * @throws BadInput where either answer could be silently wrong
     */
    @Nullable
    Event unseen(Event event, FilePlace place) {
        Run own = find(place.source());
        Spot spot = new Spot(place.key(), place.index());
        if (own != null && !spot.after(own.floor)) {
            return null;
        }
        if (place.form() == FilePlace.Form.SIGNAL && event instanceof Event.LoadSamples block) {
            for (Run run : runs) {
                if (grew(run, block, place)) {
                    double[] rest = Arrays.copyOfRange(block.values(), run.tailLength, block.values().length);
                    return new Event.LoadSamples(
                            block.header(), block.channel(), rest, block.rateHz(), block.contact(), block.span());
                }
            }
            if (own != null && !spot.after(own.end)) {
                throw new BadInput(
                        "values: differ from those that an earlier sending of this recording had here, and loads cannot be taken back; if it is another recording, send it with --source and a name of its own");
            }
        } else if (place.form() == FilePlace.Form.TIMED) {
            for (Run run : runs) {
                if (run.timed
                        && run.source != place.source()
                        && run.link == place.link()
                        && place.key() > run.firstKey
                        && place.key() <= run.floor.key()) {
                    throw new BadInput(
                            "time: lies within another long file of this channel's loads, so this row may have been counted; if the files have no row in common, send this one with --source and a name of its own");
                }
            }
        }
        return event;
    }

    private static boolean grew(Run run, Event.LoadSamples block, FilePlace place) {
        return run.tailLength > 0
                && run.tailLength < block.values().length
                && run.link == place.link()
                && run.end.index() == place.index()
                && run.tailHash == tailHash(block.values(), run.tailLength);
    }

    private static long tailHash(double[] samples, int length) {
        return Hash.of(samples, length > SURE_SAMPLES ? length - 1 : length);
    }

    /** Takes the event as it was sent, before {@link #unseen} cut it. */
    void add(Event event, FilePlace place) {
        Run run = find(place.source());
        if (run == null) {
            run = new Run(place.source(), place.key());
        } else {
            runs.remove(run);
        }
        Spot spot = new Spot(place.key(), place.index());
        if (place.form() == FilePlace.Form.SIGNAL && event instanceof Event.LoadSamples block) {
            // The shorter recording is part of this one now, and must not cut a later version of it too early.
            runs.stream().filter(other -> grew(other, block, place)).forEach(other -> other.tailLength = 0);
            run.tailLength = block.values().length;
            run.tailHash = tailHash(block.values(), run.tailLength);
        }
        runs.add(run);
        run.timed = place.form() == FilePlace.Form.TIMED;
        run.link = place.link();
        if (run.newer.length == GENERATION) {
            run.forgetOlder();
        }
        run.end = spot.after(run.end) ? spot : run.end;
        String id = event.header().id();
        if (id != null) {
            run.newer = Arrays.copyOf(run.newer, run.newer.length + 1);
            run.newer[run.newer.length - 1] = Hash.of(id);
        }
        keepInBounds();
    }

    private void keepInBounds() {
        if (runs.size() > MOST_RUNS) {
            runs.remove(0);
        }
        int ids = 0;
        for (Run run : runs) {
            ids += run.size();
        }
        // Long runs give up their ids first: theirs are the files that nobody edits by hand.
        for (int i = 0; ids > MOST_IDS; i++) {
            Run run = runs.get(i);
            if (run.size() > MOST_IDS / MOST_RUNS) {
                ids -= run.size();
                run.forgetOlder();
                run.forgetOlder();
            }
        }
    }

    private @Nullable Run find(long source) {
        for (int i = runs.size() - 1; i >= 0; i--) {
            if (runs.get(i).source == source) {
                return runs.get(i);
            }
        }
        return null;
    }
}
