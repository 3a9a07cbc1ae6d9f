package dev.remnant.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;

/** Writes target/bench.json. Each run starts it anew, so it never mixes figures of two runs. */
final class Figures {
    private static final File FILE = new File("target", "bench.json");
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final ObjectNode ALL = JSON.createObjectNode();

    static {
        ALL.putObject("machine")
                .put("cores", Runtime.getRuntime().availableProcessors())
                .put("os", System.getProperty("os.name") + " " + System.getProperty("os.arch"))
                .put("java", System.getProperty("java.vm.name") + " " + System.getProperty("java.version"));
    }

    private Figures() {}

    /** Takes a number, a text, or an array, list or map of those. */
    static synchronized void put(String key, Object value) {
        ALL.set(key, JSON.valueToTree(value));
        System.out.println(key + ": " + ALL.get(key));
        try {
            JSON.writerWithDefaultPrettyPrinter().writeValue(FILE, ALL);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static double median(double... passes) {
        double[] sorted = passes.clone();
        Arrays.sort(sorted);
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
