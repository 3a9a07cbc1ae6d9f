package dev.remnant.stream;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** The latest records of the rejected topic. */
final class Rejections implements Tail.Reader {
    static final int KEPT = 200;

    private final Deque<Rejection> latest = new ArrayDeque<>();

    @Override
    public synchronized void read(ConsumerRecord<byte[], byte[]> record) {
        latest.addFirst(Rejection.read(record));
        if (latest.size() > KEPT) {
            latest.removeLast();
        }
    }

    synchronized List<Rejection> newestFirst() {
        return List.copyOf(latest);
    }
}
