package dev.remnant.stream;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The stored components of one shard: the node's replica, and over it what the shard has written since. */
final class ShardStore {
    /** @param part null if the component was forgotten */
    private record Write(@Nullable StoredPart part, long transaction) {}

    private final Replica replica;
    private final int shard;

    /** Oldest first. */
    private final Map<String, Write> recent = new LinkedHashMap<>();

    private long drained;
    private long replicated;
    private int matched;

    /** The replica must hold all that earlier owners committed. */
    ShardStore(Replica replica, int shard) {
        this.replica = replica;
        this.shard = shard;
        matched = replica.matched(shard);
    }

    @Nullable
    StoredPart get(String id) {
        Write write = recent.get(id);
        return write != null ? write.part : replica.part(shard, id);
    }

    void put(String id, @Nullable StoredPart part) {
        recent.remove(id);
        recent.put(id, new Write(part, drained));
    }

    Stream<StoredPart> all() {
        return Stream.concat(
                replica.parts(shard).stream().filter(part -> !recent.containsKey(part.id())),
                recent.values().stream().flatMap(write -> Stream.ofNullable(write.part)));
    }

    /** How many components of the whole fleet registered themselves. */
    int matched() {
        return matched + replica.matchedOutside(shard);
    }

    void countMatched(int more) {
        matched += more;
    }

    /** What was put so far is now on its way in a transaction. */
    void drained() {
        drained++;
    }

    /** The replica has read one more of those transactions, so their records need not be kept twice. */
    void replicated() {
        replicated++;
        Iterator<Write> oldestFirst = recent.values().iterator();
        while (oldestFirst.hasNext() && oldestFirst.next().transaction < replicated) {
            oldestFirst.remove();
        }
    }
}
