package dev.remnant.web;

import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import io.vertx.ext.web.RoutingContext;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The parameters of a request. */
final class Query {
    private final io.vertx.core.MultiMap parameters;

    /** Refuses any other parameter, since a mistyped filter would otherwise give a list that looks filtered. */
    Query(RoutingContext request, String... known) {
        parameters = request.queryParams();
        List<String> names = List.of(known);
        for (String name : parameters.names()) {
            if (!names.contains(name)) {
                throw new BadInput(Words.quote(name) + " is no parameter of this route; " + Words.suggest(name, names));
            }
        }
    }

    @Nullable
    String text(String name) {
        String value = parameters.get(name);
        return value == null || value.isEmpty() ? null : value;
    }

    /** Each value given. */
    List<String> all(String name) {
        return parameters.getAll(name).stream()
                .filter(value -> !value.isEmpty())
                .toList();
    }

    /** Passes any value that was given for the parameter, and everything if none was. */
    Predicate<String> anyOf(String name) {
        Set<String> wanted = Set.copyOf(all(name));
        return wanted.isEmpty() ? value -> true : wanted::contains;
    }

    /** The constants named, repeated or with commas between; all of them if none is. */
    <E extends Enum<E>> Set<E> constants(String name, Class<E> kind) {
        Map<String, E> byKey = new LinkedHashMap<>();
        EnumSet.allOf(kind).forEach(constant -> byKey.put(constant.name().toLowerCase(Locale.ROOT), constant));
        Set<E> chosen = EnumSet.noneOf(kind);
        for (String value : all(name)) {
            for (String key : value.split(",", -1)) {
                E constant = byKey.get(key.strip().toLowerCase(Locale.ROOT));
                if (constant == null) {
                    throw new BadInput(name + ": is " + Words.quote(key) + "; " + Words.suggest(key, byKey.keySet()));
                }
                chosen.add(constant);
            }
        }
        return chosen.isEmpty() ? EnumSet.allOf(kind) : chosen;
    }

    /** Passes the labels that hold all of {@link #labelPairs}. */
    Predicate<Map<String, String>> labels() {
        List<Map.Entry<String, String>> pairs = labelPairs();
        return pairs.isEmpty() ? labels -> true : labels -> labels.entrySet().containsAll(pairs);
    }

    /** Every {@code label=NAME=VALUE} given; a colon may stand for the second sign. */
    List<Map.Entry<String, String>> labelPairs() {
        List<Map.Entry<String, String>> pairs = new ArrayList<>();
        for (String label : all("label")) {
            String[] pair = label.split(label.contains("=") ? "=" : ":", 2);
            if (pair.length < 2) {
                throw new BadInput(
                        "label: is " + Words.quote(label) + "; give NAME=VALUE, as in label=machine=topper-7");
            }
            pairs.add(Map.entry(pair[0], pair[1]));
        }
        return pairs;
    }

    int whole(String name, int otherwise, int most) {
        String value = text(name);
        if (value == null) {
            return otherwise;
        }
        int number = value.matches("\\d{1,9}") ? Integer.parseInt(value) : 0;
        if (number < 1 || number > most) {
            throw new BadInput(name + ": is " + Words.quote(value) + "; give a whole number from 1 to " + most);
        }
        return number;
    }

    boolean flag(String name) {
        String value = parameters.get(name);
        if (value == null || value.equals("false")) {
            return false;
        }
        if (!value.isEmpty() && !value.equals("true")) {
            throw new BadInput(name + ": is " + Words.quote(value) + "; give true or false");
        }
        return true;
    }
}
