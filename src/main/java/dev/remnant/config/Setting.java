package dev.remnant.config;

import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import dev.remnant.units.Quantity;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** One place in a YAML document, which may be absent. Reading it as what it is not throws {@link BadInput}. */
public final class Setting {
    /** No parameter comes near these, and between them no formula overflows. */
    private static final double SMALLEST = 1e-15;

    private static final double LARGEST = 1e15;

    private final Tree tree;
    private final String source;
    private final String path;

    private Setting(Tree tree, String source, String path) {
        this.tree = tree;
        this.source = source;
        this.path = path;
    }

    /** The root of a document, which may also be JSON. */
    public static Setting parse(String yaml, String source) {
        return new Setting(YamlReader.read(yaml, source), source, "");
    }

    /** A mapping that was read from a row of a table. Its values are text, or maps of text. */
    public static Setting of(Map<String, ?> fields, String source, int line) {
        return new Setting(tree(fields, line), source, "");
    }

    private static Tree tree(Object value, int line) {
        if (!(value instanceof Map<?, ?> map)) {
            return new Tree(line, value.toString(), null, null);
        }
        Map<String, Tree> fields = new LinkedHashMap<>();
        map.forEach((key, field) -> fields.put(key.toString(), tree(field, line)));
        return new Tree(line, null, null, fields);
    }

    /** The same with its keys in lower case, but for the user's own names, which stand directly under those keys. */
    public Setting inLowerCase(String... overNames) {
        return new Setting(new LowerCase(source, Set.of(overNames)).of(tree, false), source, path);
    }

    public boolean present() {
        return !tree.isNull();
    }

    public boolean isMapping() {
        return tree.fields != null;
    }

    /** A hash of the content, whatever its layout. */
    public long hash() {
        return tree.hash;
    }

    public boolean has(String key) {
        return get(key).present();
    }

    public Setting get(String key) {
        Tree child = fields().get(key);
        String name = Words.oneLine(key);
        return new Setting(
                child == null ? new Tree(tree.line, null, null, null) : child,
                source,
                path.isEmpty() ? name : path + "." + name);
    }

    public List<String> keys() {
        return List.copyOf(fields().keySet());
    }

    private Map<String, Tree> fields() {
        if (tree.fields == null && present()) {
            throw error("must be keys with values, as in {key: value}");
        }
        return tree.fields == null ? Map.of() : tree.fields;
    }

    /** Refuses every key but these. Call it first, so that a misspelt key is named rather than missed. */
    public Setting only(String... known) {
        List<String> names = List.of(known);
        for (String key : fields().keySet()) {
            if (!names.contains(key)) {
                boolean split = key.matches("\\d.*") && !has(key);
                throw get(key).error(
                                split
                                        ? "a comma splits this number; use a decimal point, and no thousands marks"
                                        : "unknown key; " + Words.suggest(key, names));
            }
        }
        return this;
    }

    /** Refuses these keys, which are known but have no meaning here. */
    public void forbid(String why, String... keys) {
        for (String key : keys) {
            if (has(key)) {
                throw get(key).error(why);
            }
        }
    }

    /** This mapping without those keys. */
    public Setting without(String... keys) {
        Map<String, Tree> rest = new LinkedHashMap<>(fields());
        List.of(keys).forEach(rest::remove);
        return new Setting(new Tree(tree.line, null, null, rest), source, path);
    }

    /** This mapping with the other laid over it, at the other's place. A null there takes a key away. */
    public Setting overlaid(Setting other) {
        return other.present() ? new Setting(tree.overlaid(other.tree), other.source, other.path) : this;
    }

    public List<Setting> items() {
        List<Tree> items = tree.items;
        if (items == null) {
            throw error(present() ? "must be a list" : "is missing; give a list");
        }
        return IntStream.range(0, items.size())
                .mapToObj(i -> new Setting(items.get(i), source, path + "[" + i + "]"))
                .toList();
    }

    /** The two items of a list, which {@code form} shows. */
    public List<Setting> pair(String form) {
        if (tree.items == null || tree.items.size() != 2) {
            throw error("must be two values, as in " + form);
        }
        return items();
    }

    /** Refuses an absent setting, saying what to give. */
    public Setting required(String what) {
        if (!present()) {
            throw error("is missing; give " + what);
        }
        return this;
    }

    public String text() {
        if (tree.text == null || tree.text.isBlank()) {
            throw error(present() && tree.text == null ? "must be a single value" : "is missing");
        }
        return tree.text.strip();
    }

    /** One of the names, in whatever letter case it was written. */
    public String oneOf(Collection<String> names) {
        String given = required("one of: " + String.join(", ", names)).text();
        return names.stream()
                .filter(given::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> error(Words.quote(given) + " is unknown; " + Words.suggest(given, names)));
    }

    /** The text as a parser reads it, with this place in front of the parser's refusal. */
    public <T> T as(Function<String, T> parser) {
        String text = text();
        try {
            return parser.apply(text);
        } catch (BadInput e) {
            throw e.at(place());
        }
    }

    /** A quantity of either sign, as the function converts it. */
    public double signed(ToDoubleFunction<Quantity> convert) {
        double value = as(text -> convert.applyAsDouble(Quantity.parse(text)));
        if (value != 0 && !(Math.abs(value) >= SMALLEST && Math.abs(value) <= LARGEST)) {
            throw error(Words.quote(text()) + " is far outside any real size; check its exponent and unit");
        }
        return value;
    }

    public double signed(String unit) {
        return required("a value in " + unit).signed(quantity -> quantity.in(unit));
    }

    public double positive(ToDoubleFunction<Quantity> convert) {
        double value = signed(convert);
        if (value <= 0) {
            throw error("must be over zero");
        }
        return value;
    }

    public double positive(String unit) {
        return required("a value in " + unit).positive(quantity -> quantity.in(unit));
    }

    /** A bare number over zero. */
    public double positive() {
        return required("a number").positive(Setting::bare);
    }

    public double positiveOr(String unit, double otherwise) {
        return present() ? positive(unit) : otherwise;
    }

    /** Zero or more; zero when absent. */
    public double sizeOrZero(ToDoubleFunction<Quantity> convert) {
        double value = present() ? signed(convert) : 0;
        if (value < 0) {
            throw error("must be zero or more");
        }
        return value;
    }

    public double sizeOrZero(String unit) {
        return sizeOrZero(quantity -> quantity.in(unit));
    }

    /** A bare number within bounds, ends included. */
    public double between(double low, double high) {
        String range = "from " + Words.number(low) + " to " + Words.number(high);
        double value = required("a number " + range).as(text -> bare(Quantity.parse(text)));
        if (value < low || value > high) {
            throw error("is " + Words.number(value) + "; must be " + range);
        }
        return value;
    }

    public double betweenOr(double low, double high, double otherwise) {
        return present() ? between(low, high) : otherwise;
    }

    public int whole(int low, int high) {
        double value = between(low, high);
        if (value != Math.rint(value)) {
            throw error("must be a whole number");
        }
        return (int) value;
    }

    /** The value of a quantity that must have no unit. */
    public static double bare(Quantity quantity) {
        if (!quantity.bare()) {
            throw new BadInput("is a plain number; leave out " + Words.quote(quantity.symbol()));
        }
        return quantity.value();
    }

    public BadInput error(String message) {
        return new BadInput(place() + ": " + message);
    }

    public String place() {
        return source + ":" + tree.line + (path.isEmpty() ? "" : ": " + path);
    }
}
