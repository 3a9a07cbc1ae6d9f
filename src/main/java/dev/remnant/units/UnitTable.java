package dev.remnant.units;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The known symbols, and the products and quotients of them. */
final class UnitTable {
    private static final double INCH = 25.4;
    private static final double POUND_FORCE = 4.4482216152605;
    private static final double PSI = POUND_FORCE / (INCH * INCH);
    private static final int LONGEST_SYMBOL = 40;

    private static final Map<String, Integer> LENGTH = Map.of("length", 2);
    private static final Map<String, Integer> FORCE = Map.of("force", 2);
    private static final Map<String, Integer> STRESS = Map.of("force", 2, "length", -4);
    private static final Map<String, Integer> TIME = Map.of("time", 2);

    private static final Pattern FACTOR =
            Pattern.compile("\\G([*/ ]*)([\\p{L}%]+)(?:\\^?\\(?(-?(?:0?\\.5|1/2|1\\.5|3/2|[1-4]))\\)?)?");

    /** Right symbols of their own, which must not be read as the known one in another letter case. */
    private static final Set<String> NOT_TYPOS = Set.of("mPa", "mN", "Mm", "MV", "Ms", "mHz", "NM");

    private static final Map<String, Unit> EXACT = new HashMap<>();
    private static final Map<String, Unit> ANY_CASE = new HashMap<>();

    static {
        define(LENGTH, 1e-3, "µm um micron microns");
        define(LENGTH, 1, "mm millimetre millimetres millimeter millimeters");
        define(LENGTH, 10, "cm");
        define(LENGTH, 1e3, "m metre metres meter meters");
        define(LENGTH, 1e6, "km kilometre kilometres kilometer kilometers");
        define(LENGTH, INCH / 1000, "mil mils thou");
        define(LENGTH, INCH, "in inch inches");
        define(LENGTH, 12 * INCH, "ft foot feet");
        define(LENGTH, 63_360 * INCH, "mi mile miles");
        define(Map.of("length", 4), 1e10, "ha hectare hectares");
        define(Map.of("length", 4), 4_046_856_422.4, "ac acre acres");
        define(FORCE, 1, "N");
        define(FORCE, 10, "daN");
        define(FORCE, 1e3, "kN");
        define(FORCE, 1e6, "MN");
        define(FORCE, 9.80665, "kgf");
        define(FORCE, POUND_FORCE, "lbf lb lbs");
        define(FORCE, 1000 * POUND_FORCE, "kip kips");
        define(Map.of("force", 2, "length", 2), 1, "Nmm");
        define(Map.of("force", 2, "length", 2), 1e3, "Nm");
        define(Map.of("force", 2, "length", 2), 1e6, "kNm");
        define(STRESS, 1e-6, "Pa");
        define(STRESS, 1e-3, "kPa");
        define(STRESS, 1, "MPa");
        define(STRESS, 1e3, "GPa");
        define(STRESS, 0.1, "bar");
        define(STRESS, PSI, "psi");
        define(STRESS, 1e3 * PSI, "ksi");
        define(STRESS, 1e6 * PSI, "Msi");
        define(TIME, 1e-3, "ms");
        define(TIME, 1, "s sec second seconds");
        define(TIME, 60, "min minute minutes");
        define(TIME, 3600, "h hr hrs hour hours");
        define(TIME, 86_400, "d day days");
        define(TIME, 7 * 86_400, "wk week weeks");
        define(TIME, 365.25 * 86_400 / 12, "month months");
        define(TIME, 365.25 * 86_400, "yr year years");
        define(Map.of("time", -2), 1, "Hz 1/s");
        define(Map.of("time", -2), 1e3, "kHz");
        define(Map.of("time", -2), 1.0 / 60, "rpm 1/min");
        define(Map.of("mass", 2), 1, "kg");
        define(Map.of("mass", 2), 1e3, "t tonne tonnes");
        define(Map.of("mass", 2), 1e6, "kt");
        define(Map.of("cycle", 2), 1, "cycle cycles");
        define(Map.of(), 1, "strain");
        define(Map.of(), 1e-2, "%");
        define(Map.of(), 1e-6, "microstrain microstrains µstrain ustrain µε ue µe");
        define(Map.of("volt", 2), 1, "V");
        define(Map.of("volt", 2), 1e-3, "mV");
        // A bridge's output is a ratio too, but not a strain: a gauge factor lies between them.
        define(Map.of("bridge", 2), 1, "V/V");
        define(Map.of("bridge", 2), 1e-3, "mV/V");
        define(Map.of("bridge", 2), 1e-6, "µV/V uV/V");
    }

    private UnitTable() {}

    private static void define(Map<String, Integer> dimension, double size, String symbols) {
        for (String symbol : symbols.split(" ", -1)) {
            Unit unit = new Unit(symbol, size, dimension);
            EXACT.put(symbol, unit);
            // "nm" and "mn" are a nanometre and a minute as likely as a moment and a meganewton.
            if (!symbol.equals("Nm") && !symbol.equals("MN")) {
                ANY_CASE.put(symbol.toLowerCase(Locale.ROOT), unit);
            }
        }
    }

    static @Nullable Unit find(String symbol) {
        Unit exact = EXACT.get(symbol);
        if (exact != null || symbol.isEmpty() || symbol.length() > LONGEST_SYMBOL) {
            return exact;
        }
        String text = symbol.replace('\u03bc', 'µ')
                .replaceAll("[·⋅×]|(?<=\\p{L})[.-](?=\\p{L})", "*")
                .replace("²", "2")
                .replace("³", "3")
                .replaceAll("(?:√|sqrt) ?\\(?(\\p{L}+)\\)?", "*$1^0.5");
        Unit whole = single(text);
        return whole != null ? new Unit(symbol, whole.size(), whole.dimension()) : product(symbol, text);
    }

    private static @Nullable Unit single(String symbol) {
        Unit unit = EXACT.get(symbol);
        return unit != null || NOT_TYPOS.contains(symbol) ? unit : ANY_CASE.get(symbol.toLowerCase(Locale.ROOT));
    }

    private static @Nullable Unit product(String symbol, String text) {
        Unit product = new Unit(symbol, 1, Map.of());
        Matcher factor = FACTOR.matcher(text);
        int end = 0;
        while (factor.find()) {
            Unit unit = single(factor.group(2));
            if (unit == null || (end == 0) != factor.group(1).isEmpty()) {
                return null;
            }
            String power = factor.group(3) == null
                    ? "1"
                    : factor.group(3).replace("1/2", "0.5").replace("3/2", "1.5");
            int halves = (int) Math.round(2 * Double.parseDouble(power));
            product = product.times(unit, factor.group(1).contains("/") ? -halves : halves);
            end = factor.end();
        }
        return end == text.length() ? product : null;
    }

    static String examples(Unit unit) {
        if (unit.dimension().equals(LENGTH)) {
            return "a length such as mm, µm, m or in";
        }
        if (unit.dimension().equals(FORCE)) {
            return "a force such as N, kN or lbf";
        }
        if (unit.dimension().equals(STRESS)) {
            return "a stress such as MPa, GPa, psi or ksi";
        }
        return unit.symbol() + " or a unit of its kind";
    }
}
