package dev.remnant.model;

import dev.remnant.status.Condition;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A mechanism's nominal result. A model creates it, and adds its values and conditions. */
public final class Assessment {
    /** The life of a part that nothing is known to use up. */
    public static final double UNLIMITED = Double.POSITIVE_INFINITY;

    /** The life of a part with nothing to forecast from. */
    public static final double UNKNOWN = Double.NaN;

    private final double lifeUsed;
    private final double life;
    private final Supplier<String> explanation;
    private final Map<String, @Nullable Object> values = new LinkedHashMap<>();
    private final Map<Condition, String> conditions = new EnumMap<>(Condition.class);
    private final Set<Condition> near = EnumSet.noneOf(Condition.class);

    private Supplier<@Nullable Trend> trend = () -> null;

    /** @param life the usage that remains; below zero is none */
    public Assessment(double lifeUsed, double life, Supplier<String> explanation) {
        this.life = Math.max(0, life);
        this.lifeUsed = life <= 0 ? 1 : lifeUsed > 0 ? Math.min(1, lifeUsed) : 0;
        this.explanation = explanation;
    }

    /** Adds a number for the status, where one that is not finite has no value. */
    public void value(String name, double number) {
        values.put(name, Double.isFinite(number) ? number : null);
    }

    public void value(String name, String word) {
        values.put(name, word);
    }

    public void value(String name, List<Double> numbers) {
        values.put(name, numbers);
    }

    /** Raises a condition, with a sentence on what is wrong and what to do. */
    public void raise(Condition condition, String sentence) {
        conditions.putIfAbsent(condition, sentence);
    }

    /** Marks a condition as so nearly true that an open alert for it should stay open. */
    public void nearly(Condition condition) {
        near.add(condition);
    }

    /** Gives the damage in the form that its band is worked out from. Without one, the band is the nominal life. */
    public void trend(Supplier<@Nullable Trend> supplier) {
        trend = supplier;
    }

    public @Nullable Trend trend() {
        return trend.get();
    }

    public double lifeUsed() {
        return lifeUsed;
    }

    public double life() {
        return life;
    }

    public String explanation() {
        return explanation.get();
    }

    public Map<String, @Nullable Object> values() {
        return values;
    }

    public Map<Condition, String> conditions() {
        return conditions;
    }

    public boolean holdsOrNearly(Condition condition) {
        return conditions.containsKey(condition) || near.contains(condition);
    }
}
