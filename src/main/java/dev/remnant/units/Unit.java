package dev.remnant.units;

import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A unit of measure.
 *
 * @param symbol as the user wrote it
 * @param size in mm, N, s and their products
 * @param dimension twice the exponent of each base, since fracture toughness holds the root of a length
 */
public record Unit(String symbol, double size, Map<String, Integer> dimension) {

    private record Read(String symbol, Unit unit) {}

    /** By the symbol's hash, as events name the same few units again and again. A race costs only a second reading. */
    private static final @Nullable Read[] LATELY = new Read[256];

    /** The unit of that symbol, such as {@code kN/mm} or {@code ksi*in^0.5}, or null if there is none. */
    public static @Nullable Unit find(String symbol) {
        return UnitTable.find(symbol.strip());
    }

    public static Unit of(String symbol) {
        Unit unit = find(symbol);
        if (unit == null) {
            throw new BadInput(BadInput.Reason.WRONG_UNIT, Words.quote(symbol) + " is not a known unit");
        }
        return unit;
    }

    /** A known unit, or else one of the user's own (bales, volts), which converts only to itself. */
    public static Unit orOwn(String symbol) {
        int slot = symbol.hashCode() & (LATELY.length - 1);
        Read read = LATELY[slot];
        if (read == null || !read.symbol.equals(symbol)) {
            read = new Read(symbol, knownOrOwn(symbol));
            LATELY[slot] = read;
        }
        return read.unit;
    }

    private static Unit knownOrOwn(String symbol) {
        Unit unit = find(symbol);
        if (unit != null) {
            return unit;
        }
        String name = symbol.strip();
        String singular = name.length() > 3 ? name.toLowerCase(Locale.ROOT).replaceFirst("s$", "") : name;
        return new Unit(name, 1, Map.of("own " + singular, 2));
    }

    public boolean convertsTo(Unit other) {
        return dimension.equals(other.dimension);
    }

    /** What a number in this unit is multiplied by to be in the other. */
    public double factorTo(Unit other) {
        if (!convertsTo(other)) {
            throw new BadInput(
                    BadInput.Reason.WRONG_UNIT,
                    Words.quote(symbol) + " does not convert to " + other.symbol + "; use "
                            + UnitTable.examples(other));
        }
        return size / other.size;
    }

    Unit times(Unit other, int halfPowers) {
        Map<String, Integer> product = new HashMap<>(dimension);
        other.dimension.forEach((base, power) -> product.merge(base, power * halfPowers / 2, Integer::sum));
        product.values().removeIf(power -> power == 0);
        return new Unit(symbol, size * Math.pow(other.size, halfPowers / 2.0), Map.copyOf(product));
    }
}
