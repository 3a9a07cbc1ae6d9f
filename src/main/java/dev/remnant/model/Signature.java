package dev.remnant.model;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** Writes parameters for a {@link CycleLaw#signature}. */
public final class Signature {
    private Signature() {}

    /** Rounded, so that neither another unit nor another JVM's last digit looks like an edit. */
    public static String of(double... parameters) {
        return Arrays.stream(parameters)
                .mapToObj(value -> String.format(Locale.ROOT, "%.8e;", value))
                .collect(Collectors.joining());
    }
}
