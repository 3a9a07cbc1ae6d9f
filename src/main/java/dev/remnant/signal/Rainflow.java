package dev.remnant.signal;

import java.util.Arrays;

/**
 * Streaming four-point rainflow counting, unbinned.
 *
 * <p>The residue is a stack of turning points, whose top is the latest extreme. When the middle two of the top four
 * lie within the outer two, they are a closed cycle and leave. The top may still grow, but only outwards, so a cycle
 * closed early would also close later: where the stream is cut changes nothing.
 *
 * <p>Counts are exact while the residue holds up to {@link #MOST_POINTS}, which only a signal that rings down or up for
 * that long can pass. A ring-up stays exact even then, for its oldest range can never close and leaves as the half
 * cycle that it is. In a ring-down the innermost range is closed early.
 */
public final class Rainflow {
    public static final int MOST_POINTS = 12_000;

    /** Takes counted cycles; {@code count} is 1 or 0.5. */
    @FunctionalInterface
    public interface Sink {
        void cycle(double range, double mean, double count);
    }

    private static final double[] NONE = {};

    private double[] points;
    private int size;

    public Rainflow() {
        this(NONE);
    }

    /** Goes on from a {@link #residue}. */
    public Rainflow(double[] residue) {
        points = residue.length == 0 ? NONE : residue.clone();
        size = residue.length;
    }

    /** Counts on through the samples, skipping NaN, and hands over each cycle that closes. */
    public void add(double[] samples, Sink sink) {
        for (double sample : samples) {
            if (Double.isNaN(sample) || (size > 0 && sample == points[size - 1])) {
                continue;
            }
            if (size >= 2 && (sample > points[size - 1]) == (points[size - 1] > points[size - 2])) {
                points[size - 1] = sample;
            } else {
                close(sink);
                push(sample, sink);
            }
        }
        close(sink);
    }

    private void close(Sink sink) {
        while (size >= 4) {
            double a = points[size - 4];
            double b = points[size - 3];
            double c = points[size - 2];
            double d = points[size - 1];
            if (b > c ? (c < a || d < b) : (c > a || d > b)) {
                return;
            }
            takeInnermost(sink);
        }
    }

    private void takeInnermost(Sink sink) {
        emit(size - 3, 1, sink);
        points[size - 3] = points[size - 1];
        size -= 2;
    }

    private void push(double point, Sink sink) {
        if (size == MOST_POINTS) {
            if (Math.abs(points[1] - points[0]) <= Math.abs(points[2] - points[1])) {
                emit(0, 0.5, sink);
                System.arraycopy(points, 1, points, 0, --size);
            } else {
                takeInnermost(sink);
            }
        }
        if (size == points.length) {
            points = Arrays.copyOf(points, Math.min(MOST_POINTS, Math.max(8, 2 * size)));
        }
        points[size++] = point;
    }

    private void emit(int from, double count, Sink sink) {
        sink.cycle(Math.abs(points[from + 1] - points[from]), (points[from] + points[from + 1]) / 2, count);
    }

    /** Hands over what is still open, as half cycles, and keeps it open. */
    public void openHalves(Sink sink) {
        for (int i = 0; i + 1 < size; i++) {
            emit(i, 0.5, sink);
        }
    }

    public boolean isEmpty() {
        return size == 0;
    }

    /** The turning points that are still open, oldest first. */
    public double[] residue() {
        return Arrays.copyOf(points, size);
    }
}
