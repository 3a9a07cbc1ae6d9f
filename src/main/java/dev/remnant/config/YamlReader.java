package dev.remnant.config;

import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.io.StringReader;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** Turns YAML text into a {@link Tree}. Scalars stay text, so that an id of 007 or a label of "no" is kept as it is. */
final class YamlReader {
    private static final int MOST_CHARACTERS = 256 << 20;
    private static final int DEEPEST = 30;

    private final String source;
    private final IdentityHashMap<Node, Tree> anchored = new IdentityHashMap<>();

    private YamlReader(String source) {
        this.source = source;
    }

    static Tree read(String text, String source) {
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(MOST_CHARACTERS);
        options.setNestingDepthLimit(DEEPEST);
        // An alias shares its anchor's tree, so any number of them costs no more than the text.
        options.setMaxAliasesForCollections(Integer.MAX_VALUE);
        Node root;
        try {
            root = new Yaml(options).compose(new StringReader(text));
        } catch (MarkedYAMLException e) {
            int line = e.getProblemMark() == null ? 1 : e.getProblemMark().getLine() + 1;
            String context = e.getContext() == null ? "" : e.getContext() + ", ";
            throw malformed(source + ":" + line, context + e.getProblem());
        } catch (YAMLException | IllegalArgumentException e) {
            throw malformed(source, String.valueOf(e.getMessage()));
        }
        return root == null ? new Tree(1, null, null, null) : new YamlReader(source).convert(root, 0);
    }

    private static BadInput malformed(String place, String cause) {
        return new BadInput(BadInput.Reason.MALFORMED, place + ": not valid YAML: " + Words.oneLine(cause));
    }

    private Tree convert(Node node, int depth) {
        Tree known = anchored.get(node);
        if (known != null) {
            return known;
        }
        if (depth > DEEPEST) {
            throw malformed(place(node), "an alias refers to itself");
        }
        Tree tree;
        if (node instanceof MappingNode mapping) {
            tree = new Tree(line(node), null, null, fields(mapping, depth));
        } else if (node instanceof SequenceNode sequence) {
            List<Tree> items = sequence.getValue().stream()
                    .map(item -> convert(item, depth + 1))
                    .toList();
            tree = new Tree(line(node), null, items, null);
        } else {
            boolean empty = node.getTag().equals(Tag.NULL);
            tree = new Tree(line(node), empty ? null : ((ScalarNode) node).getValue(), null, null);
        }
        if (node.getAnchor() != null) {
            anchored.put(node, tree);
        }
        return tree;
    }

    private Map<String, Tree> fields(MappingNode mapping, int depth) {
        Map<String, Tree> fields = new LinkedHashMap<>();
        Set<String> written = new HashSet<>();
        for (NodeTuple tuple : mapping.getValue()) {
            if (!(tuple.getKeyNode() instanceof ScalarNode key)) {
                throw malformed(place(tuple.getKeyNode()), "a key must be a plain name");
            }
            Tree value = convert(tuple.getValueNode(), depth + 1);
            if (key.getTag().equals(Tag.MERGE)) {
                for (Tree merged : value.items == null ? List.of(value) : value.items) {
                    if (merged.fields == null) {
                        throw malformed(place(key), "<< takes only mappings");
                    }
                    merged.fields.forEach(fields::putIfAbsent);
                }
            } else if (written.add(key.getValue())) {
                fields.put(key.getValue(), value);
            } else {
                throw malformed(place(key), Words.quote(key.getValue()) + " is given twice; keep one");
            }
        }
        return fields;
    }

    private String place(Node node) {
        return source + ":" + line(node);
    }

    private static int line(Node node) {
        return node.getStartMark().getLine() + 1;
    }
}
