package dev.remnant.config;

import dev.remnant.text.BadInput;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.nodes.CollectionNode;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeId;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.resolver.Resolver;

/** Changes one value of a YAML document, and leaves its comments and layout as they are wherever that can be done. */
public final class YamlEdit {
    private static final Resolver RESOLVER = new Resolver();

    private YamlEdit() {}

    /** The document with {@code value}, a scalar or in flow style, at that path, whose parent must exist. */
    public static String set(String yaml, List<String> path, String value) {
        Tree wanted = with(YamlReader.read(yaml, ""), path, YamlReader.read(value, ""));
        String spliced = splice(yaml, path, value);
        try {
            if (spliced != null && YamlReader.read(spliced, "").hash == wanted.hash) {
                return spliced;
            }
        } catch (BadInput e) {
            // The value held an anchor that is used elsewhere; writing it all out, below, needs none.
        }
        DumperOptions options = new DumperOptions();
        options.setWidth(120);
        StringWriter out = new StringWriter();
        new Yaml(options).serialize(node(wanted), out);
        return out.toString();
    }

    private static Tree with(Tree tree, List<String> path, Tree value) {
        if (path.isEmpty()) {
            return value;
        }
        Map<String, Tree> fields = new LinkedHashMap<>(Objects.requireNonNull(tree.fields));
        fields.put(path.get(0), with(fields.getOrDefault(path.get(0), value), path.subList(1, path.size()), value));
        return new Tree(tree.line, null, null, fields);
    }

    private static @Nullable String splice(String yaml, List<String> path, String value) {
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(Integer.MAX_VALUE);
        options.setMaxAliasesForCollections(Integer.MAX_VALUE);
        Node node = new Yaml(options).compose(new StringReader(yaml));
        for (int depth = 0;
                node instanceof MappingNode mapping && !mapping.getValue().isEmpty();
                depth++) {
            String key = path.get(depth);
            NodeTuple found = mapping.getValue().stream()
                    .filter(tuple -> tuple.getKeyNode() instanceof ScalarNode name
                            && name.getValue().equalsIgnoreCase(key))
                    .min(Comparator.comparing(tuple ->
                            !((ScalarNode) tuple.getKeyNode()).getValue().equals(key)))
                    .orElse(null);
            if (depth == path.size() - 1) {
                return found == null ? insert(yaml, mapping, key, value) : replace(yaml, found, value);
            }
            node = found == null ? null : found.getValueNode();
        }
        return null;
    }

    private static @Nullable String replace(String yaml, NodeTuple tuple, String value) {
        int from = offset(yaml, tuple.getKeyNode().getEndMark().getIndex());
        int to = offset(yaml, end(tuple.getValueNode(), 0));
        int column = tuple.getKeyNode().getStartMark().getColumn();
        return to < from ? null : yaml.substring(0, from) + ": " + indented(value, column) + yaml.substring(to);
    }

    private static String insert(String yaml, MappingNode mapping, String key, String value) {
        NodeTuple last = mapping.getValue().get(mapping.getValue().size() - 1);
        int column = mapping.getValue().get(0).getKeyNode().getStartMark().getColumn();
        int at = offset(yaml, end(last.getValueNode(), 0));
        String entry = " ".repeat(column) + key + ": " + indented(value, column);
        if (mapping.getFlowStyle() == DumperOptions.FlowStyle.FLOW) {
            return yaml.substring(0, at) + ",\n" + entry + yaml.substring(at);
        }
        while (at < yaml.length() && yaml.charAt(at) != '\n' && yaml.charAt(at) != '\r') {
            at++;
        }
        return yaml.substring(0, at) + "\n" + entry + yaml.substring(at);
    }

    private static String indented(String value, int column) {
        return value.replace("\n", "\n" + " ".repeat(column + 2));
    }

    /** A block ends with its last value; its own end mark lies past the comments that follow. */
    private static int end(Node node, int depth) {
        if (depth < 100
                && node instanceof CollectionNode<?> block
                && block.getFlowStyle() != DumperOptions.FlowStyle.FLOW) {
            Object last = block.getValue().get(block.getValue().size() - 1);
            return end(last instanceof NodeTuple tuple ? tuple.getValueNode() : (Node) last, depth + 1);
        }
        return node.getEndMark().getIndex();
    }

    private static int offset(String yaml, int codePoints) {
        return yaml.offsetByCodePoints(0, codePoints);
    }

    private static Node node(Tree tree) {
        if (tree.fields != null) {
            List<NodeTuple> tuples = new ArrayList<>();
            tree.fields.forEach((key, value) -> tuples.add(new NodeTuple(scalar(key), node(value))));
            return new MappingNode(Tag.MAP, tuples, style(tree.fields.values()));
        }
        if (tree.items != null) {
            return new SequenceNode(
                    Tag.SEQ, tree.items.stream().map(YamlEdit::node).toList(), style(tree.items));
        }
        return tree.text == null
                ? new ScalarNode(Tag.NULL, "null", null, null, DumperOptions.ScalarStyle.PLAIN)
                : scalar(tree.text);
    }

    private static DumperOptions.FlowStyle style(Collection<Tree> children) {
        boolean flat = children.stream().allMatch(child -> child.fields == null && child.items == null);
        return flat ? DumperOptions.FlowStyle.FLOW : DumperOptions.FlowStyle.BLOCK;
    }

    /** Numbers go unquoted, and text that would read as nothing goes quoted. */
    private static Node scalar(String text) {
        Tag tag = RESOLVER.resolve(NodeId.scalar, text, true);
        boolean number = tag.equals(Tag.INT) || tag.equals(Tag.FLOAT);
        return new ScalarNode(number ? tag : Tag.STR, text, null, null, DumperOptions.ScalarStyle.PLAIN);
    }
}
