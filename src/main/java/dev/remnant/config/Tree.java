package dev.remnant.config;

import dev.remnant.text.Hash;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A YAML value with its line. At most one of the three contents is present; none is YAML's null. */
final class Tree {
    final int line;
    final @Nullable String text;
    final @Nullable List<Tree> items;
    final @Nullable Map<String, Tree> fields;

    /** Of the content, whatever its layout and the order of its keys. Kept, since aliases share their trees. */
    final long hash;

    Tree(int line, @Nullable String text, @Nullable List<Tree> items, @Nullable Map<String, Tree> fields) {
        this.line = line;
        this.text = text;
        this.items = items;
        this.fields = fields;
        long sum = text == null ? 0 : Hash.of(text);
        if (items != null) {
            for (Tree item : items) {
                sum = Hash.mix(sum + item.hash + 1);
            }
        }
        if (fields != null) {
            for (Map.Entry<String, Tree> field : fields.entrySet()) {
                sum += Hash.mix(Hash.of(field.getKey()) + 31 * field.getValue().hash);
            }
        }
        this.hash = sum;
    }

    boolean isNull() {
        return text == null && items == null && fields == null;
    }

    /** This tree with the other laid over it, key by key. */
    Tree overlaid(Tree other) {
        if (fields == null || other.fields == null) {
            return other;
        }
        Map<String, Tree> merged = new LinkedHashMap<>(fields);
        other.fields.forEach((key, value) -> merged.merge(key, value, Tree::overlaid));
        return new Tree(other.line, null, null, merged);
    }
}
