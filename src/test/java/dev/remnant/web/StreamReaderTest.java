package dev.remnant.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.remnant.notify.Feed;
import dev.remnant.notify.Step;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class StreamReaderTest {
    private final StringBuilder received = new StringBuilder();
    private long oldestKept = 1;
    private long nowMs;
    private boolean reading = true;
    private boolean dropped;
    private int fetches;

    /** Of a feed of five notices, read two at a time, of which it wants the odd ones. */
    private StreamReader reader(long place) {
        StreamReader.Line line = new StreamReader.Line() {
            @Override
            public Future<?> write(String text) {
                received.append(text);
                return reading ? Future.succeededFuture() : Promise.promise().future();
            }

            @Override
            public void drop() {
                dropped = true;
            }
        };
        return new StreamReader(line, this::after, item -> item.number() % 2 == 1, () -> nowMs, place);
    }

    private Future<Feed.Batch> after(long number) {
        fetches++;
        List<Feed.Item> items = java.util.stream.LongStream.rangeClosed(Math.max(number + 1, oldestKept), 5)
                .limit(2)
                .mapToObj(each -> new Feed.Item(each, Step.FIRING, null, Set.of(), "{}"))
                .toList();
        return Future.succeededFuture(
                new Feed.Batch(items, items.get(items.size() - 1).number()));
    }

    private void pass(StreamReader reader, int seconds) {
        for (int i = 0; i < seconds; i++) {
            reader.tick(5);
            nowMs += 1000;
        }
    }

    @Test
    void aReaderGetsWhatItWantsAndThenHeartbeats() {
        pass(reader(2), 20);
        assertThat(received).hasToString("id: 3\ndata: {}\n\nid: 4\n\nid: 5\ndata: {}\n\n:\n\n");
    }

    @Test
    void aReaderThatTakesNothingIsGivenNoMoreAndThenDropped() {
        reading = false;
        StreamReader reader = reader(0);
        pass(reader, 30);
        assertThat(dropped).isFalse();
        pass(reader, 1);
        assertThat(dropped).isTrue();
        assertThat(fetches).isEqualTo(1);
    }

    @Test
    void aReaderIsToldOfWhatIsNoLongerKept() {
        oldestKept = 5;
        pass(reader(1), 1);
        assertThat(received).startsWith("event: gap\nid: 4\n").endsWith("id: 5\ndata: {}\n\n");
    }

    @Test
    void anIdFromBeforeARestoreIsAGapToo() {
        pass(reader(99), 16);
        assertThat(received).startsWith("event: gap\nid: 5\n");
    }
}
