package dev.remnant.input;

import dev.remnant.event.Event;
import dev.remnant.event.Header;
import dev.remnant.input.EventFiles.Row;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The order of {@link EventOrder} for more rows than memory holds. One pass surveys them. Those that are in order
 * already can then be read again as they are; others are sorted in pieces on disk, which are merged.
 */
final class LongOrder implements AutoCloseable {
    private static final Comparator<Keyed> ORDER = Comparator.comparingInt(Keyed::meter)
            .thenComparingDouble(Keyed::value)
            .thenComparingLong(Keyed::number);

    private record Keyed(int meter, double value, long number, Row row) {}

    private record Piece(Path file, int rows) {}

    private static final class Own {
        UsageOrder<Row> byUsage = new UsageOrder<>((row, doubt) -> {});
        boolean allTimed = true;
        long latestMs = Header.NO_TIME;

        @Nullable
        Row early;

        /** The rows that are retracted, by id; null until met, and again once given out. */
        final Map<String, @Nullable Keyed> retracted = new HashMap<>();
    }

    private final int mostWeight;
    private final Map<String, Own> components = new HashMap<>();
    private final List<Keyed> held = new ArrayList<>();
    private final List<Piece> pieces = new ArrayList<>();
    private final List<DataInputStream> open = new ArrayList<>();
    private final Set<Long> moved = new HashSet<>();
    private long weight;
    private long number;

    LongOrder(int mostWeight) {
        this.mostWeight = mostWeight;
    }

    /** Its memory, in that of a plain row. */
    static int weight(Event event) {
        return event instanceof Event.LoadSamples samples ? 1 + samples.values().length / 32 : 1;
    }

    private Own own(Row row) {
        return components.computeIfAbsent(row.event().component(), id -> new Own());
    }

    void survey(Row row) {
        Own own = own(row);
        Header header = row.event().header();
        own.byUsage.place(row, row.event());
        own.allTimed &= header.timed();
        if (header.timed() && header.timeMs() < own.latestMs && own.early == null) {
            own.early = row;
        }
        own.latestMs = Math.max(own.latestMs, header.timeMs());
        if (row.event() instanceof Event.Retract retract) {
            own.retracted.put(retract.target(), null);
        }
    }

    /** Ends the survey. True if the rows are in order as they stand. */
    boolean surveyed(BiConsumer<Row, BadInput> doubts) {
        boolean sorted = true;
        for (Own own : components.values()) {
            if (!own.allTimed && own.early != null) {
                doubts.accept(
                        own.early,
                        new BadInput(
                                "time: is before that of a row above, and other rows of this component have none; in files this long, give every row a time, or put them in order"));
            }
            sorted &= own.retracted.isEmpty() && (own.allTimed ? own.early == null : own.byUsage.sorted());
            own.byUsage = new UsageOrder<>(doubts);
        }
        return sorted;
    }

    /** The second pass. */
    void add(Row row) {
        Own own = own(row);
        Header header = row.event().header();
        Keyed keyed = new Keyed(0, (double) header.timeMs(), number++, row);
        String id = header.id();
        if (id != null
                && !(row.event() instanceof Event.Retract)
                && own.retracted.containsKey(id)
                && own.retracted.get(id) == null) {
            own.retracted.put(id, keyed);
            if (!own.allTimed) {
                return;
            }
        }
        if (!own.allTimed) {
            UsageOrder.Place<Row> place = own.byUsage.place(row, row.event());
            keyed = new Keyed(place.meter(), place.usage(), keyed.number, row);
        }
        held.add(keyed);
        weight += weight(row.event());
        if (weight >= mostWeight) {
            spill();
        }
    }

    /** Ends the second pass. */
    void added() {
        spill();
        components.values().forEach(own -> own.byUsage.finish());
    }

    private void spill() {
        held.sort(ORDER);
        try {
            Piece piece = new Piece(Source.temporaryFile(), held.size());
            pieces.add(piece);
            try (DataOutputStream out =
                    new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(piece.file)))) {
                for (Keyed keyed : held) {
                    byte[] json = EventJson.write(keyed.row.event());
                    out.writeInt(keyed.meter);
                    out.writeDouble(keyed.value);
                    out.writeLong(keyed.number);
                    out.writeUTF(keyed.row.file());
                    out.writeLong(keyed.row.line());
                    out.writeInt(json.length);
                    out.write(json);
                }
            }
        } catch (IOException e) {
            throw noRoom(e);
        }
        held.clear();
        weight = 0;
    }

    private record Next(Keyed keyed, DataInputStream in, int left) {
        static Next read(DataInputStream in, int left) throws IOException {
            Keyed keyed = new Keyed(
                    in.readInt(),
                    in.readDouble(),
                    in.readLong(),
                    new Row(in.readUTF(), in.readLong(), EventJson.parse(in.readNBytes(in.readInt()), Header.NO_TIME)));
            return new Next(keyed, in, left - 1);
        }
    }

    void merge(Consumer<Row> taker) {
        PriorityQueue<Next> queue = new PriorityQueue<>(Comparator.comparing(Next::keyed, ORDER));
        try {
            for (Piece piece : pieces) {
                if (piece.rows > 0) {
                    open.add(new DataInputStream(new BufferedInputStream(Files.newInputStream(piece.file))));
                    queue.add(Next.read(open.get(open.size() - 1), piece.rows));
                }
            }
            for (Next next = queue.poll(); next != null; next = queue.poll()) {
                give(next.keyed, taker);
                if (next.left > 0) {
                    queue.add(Next.read(next.in, next.left));
                }
            }
        } catch (IOException e) {
            throw noRoom(e);
        }
    }

    /** A retracted row goes out before its retraction, if it has not gone out already. */
    private void give(Keyed keyed, Consumer<Row> taker) {
        Own own = own(keyed.row);
        if (keyed.row.event() instanceof Event.Retract retract) {
            Keyed target = own.retracted.remove(retract.target());
            if (target != null && !(own.allTimed && ORDER.compare(target, keyed) < 0)) {
                moved.add(target.number);
                taker.accept(target.row);
            }
        }
        if (moved.isEmpty() || !moved.remove(keyed.number)) {
            taker.accept(keyed.row);
        }
    }

    private static BadInput noRoom(IOException e) {
        return new BadInput("The rows could not be sorted in " + System.getProperty("java.io.tmpdir") + " ("
                + Words.oneLine(String.valueOf(e.getMessage())) + "); make room there, or set java.io.tmpdir.");
    }

    @Override
    public void close() {
        try {
            for (DataInputStream in : open) {
                in.close();
            }
            for (Piece piece : pieces) {
                Files.deleteIfExists(piece.file);
            }
        } catch (IOException e) {
            throw noRoom(e);
        }
    }
}
