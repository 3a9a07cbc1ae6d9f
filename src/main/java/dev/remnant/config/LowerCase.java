package dev.remnant.config;

import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Puts the keys of a tree in lower case. Aliases share their trees, so each is done once. */
final class LowerCase {
    private final String source;
    private final Set<String> overNames;
    private final IdentityHashMap<Tree, Tree> withKeys = new IdentityHashMap<>();
    private final IdentityHashMap<Tree, Tree> withNames = new IdentityHashMap<>();

    LowerCase(String source, Set<String> overNames) {
        this.source = source;
        this.overNames = overNames;
    }

    /** With {@code names}, the tree's own keys stay as they are. */
    Tree of(Tree tree, boolean names) {
        if (tree.items == null && tree.fields == null) {
            return tree;
        }
        IdentityHashMap<Tree, Tree> done = names ? withNames : withKeys;
        Tree known = done.get(tree);
        if (known == null) {
            List<Tree> items = tree.items == null
                    ? null
                    : tree.items.stream().map(item -> of(item, false)).toList();
            known = new Tree(tree.line, null, items, tree.fields == null ? null : fields(tree.fields, names));
            done.put(tree, known);
        }
        return known;
    }

    private Map<String, Tree> fields(Map<String, Tree> given, boolean names) {
        Map<String, Tree> fields = new LinkedHashMap<>();
        given.forEach((written, value) -> {
            String key = names ? written : written.toLowerCase(Locale.ROOT);
            if (fields.put(key, of(value, !names && overNames.contains(key))) != null) {
                throw new BadInput(
                        BadInput.Reason.MALFORMED,
                        source + ":" + value.line + ": " + Words.quote(key) + " is given twice; keep one");
            }
        });
        return fields;
    }
}
