package dev.remnant.notify;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How far one subscription has come in the log of notices.
 *
 * @param read the number of the last notice that it has looked at
 * @param pending of those, the ones still to deliver, as the first and last number of each run
 * @param ahead how many of the later ones are for it
 * @param retriedMs when the operator last had it try again, which is what giving up then counts from
 */
record Progress(long read, List<Long> pending, long ahead, long retriedMs, int givenUp, Health health) {
    static final String KEYS = "progress/";

    static Progress after(long number) {
        return new Progress(number, List.of(), 0, 0, 0, Health.NEW);
    }

    static List<Long> runs(java.util.SortedSet<Long> numbers) {
        List<Long> runs = new ArrayList<>();
        for (long number : numbers) {
            if (!runs.isEmpty() && runs.get(runs.size() - 1) == number - 1) {
                runs.set(runs.size() - 1, number);
            } else {
                runs.addAll(List.of(number, number));
            }
        }
        return runs;
    }

    Stream<Long> numbers() {
        return IntStream.range(0, pending.size() / 2)
                .boxed()
                .flatMap(run -> java.util.stream.LongStream.rangeClosed(pending.get(2 * run), pending.get(2 * run + 1))
                        .boxed());
    }

    long backlog() {
        return numbers().count() + ahead;
    }
}
