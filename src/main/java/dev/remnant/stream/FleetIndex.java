package dev.remnant.stream;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One shard's components in flat columns. Following each one's pointers takes a second for a million; a pass over
 * columns takes milliseconds, and unlike a tree they serve every filter and order at the cost of a few stores an update.
 * One thread writes it; any may read.
 */
public final class FleetIndex {
    private final List<PartBlock> blocks = new CopyOnWriteArrayList<>();
    private final Map<String, Integer> places = new HashMap<>();
    private final Deque<Integer> vacant = new ArrayDeque<>();

    /** Stores a component, or with null forgets it. */
    public void put(String id, @Nullable StoredPart part) {
        Integer place = part == null ? places.remove(id) : places.computeIfAbsent(id, absent -> newPlace());
        if (place == null) {
            return;
        }
        if (part == null) {
            vacant.push(place);
        }
        PartBlock block = blocks.get(place / PartBlock.ROWS);
        synchronized (block) {
            block.set(place % PartBlock.ROWS, id, part);
        }
    }

    private Integer newPlace() {
        if (!vacant.isEmpty()) {
            return vacant.pop();
        }
        if (places.size() == blocks.size() * PartBlock.ROWS) {
            blocks.add(new PartBlock());
        }
        return places.size();
    }

    /** Shows each block, which holds still meanwhile and must not be kept. The writer waits for one block at most. */
    public void scan(Consumer<PartBlock> reader) {
        // Parts are often registered in the order that a page reverses, and each would then displace the one before.
        List<PartBlock> shuffled = new ArrayList<>(blocks);
        Collections.shuffle(shuffled);
        for (PartBlock block : shuffled) {
            synchronized (block) {
                reader.accept(block);
            }
        }
    }
}
