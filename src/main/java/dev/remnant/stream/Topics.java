package dev.remnant.stream;

import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The names that one installation uses in Kafka.
 *
 * @param moreInputs topics of events to read besides {@link #events()}
 */
public record Topics(String prefix, List<String> moreInputs) {
    private static final Pattern LEGAL = Pattern.compile("[A-Za-z0-9_-][A-Za-z0-9._-]{0,248}");
    private static final int LONGEST_PREFIX = 200;
    private static final List<String> OUTPUTS =
            List.of("alerts", "status", "rejected", "routed", "state", "desk", "notices");

    public Topics {
        moreInputs = List.copyOf(moreInputs);
        if (!LEGAL.matcher(prefix).matches() || prefix.length() > LONGEST_PREFIX) {
            throw illegal("--topic-prefix", prefix);
        }
        for (String input : moreInputs) {
            if (!LEGAL.matcher(input).matches()) {
                throw illegal("--input-topic", input);
            }
            if (OUTPUTS.stream().anyMatch(output -> input.equals(prefix + "." + output))) {
                throw new BadInput("--input-topic: Remnant itself writes " + input + "; name a topic of events");
            }
        }
    }

    private static BadInput illegal(String option, String name) {
        return new BadInput(option + ": " + Words.quote(name)
                + " cannot name a Kafka topic; use up to 200 letters, digits, dots, hyphens and underscores");
    }

    public String events() {
        return prefix + ".events";
    }

    public String alerts() {
        return prefix + ".alerts";
    }

    public String status() {
        return prefix + ".status";
    }

    public String rejected() {
        return prefix + ".rejected";
    }

    /** Events and commands on their way to their component's shard. */
    public String routed() {
        return prefix + ".routed";
    }

    public String state() {
        return prefix + ".state";
    }

    /** Subscriptions, acknowledgements and how far each delivery has come. */
    public String desk() {
        return prefix + ".desk";
    }

    /** All that has happened to alerts, in one order. */
    public String notices() {
        return prefix + ".notices";
    }

    public String group() {
        return prefix;
    }

    List<String> inputs() {
        return Stream.concat(Stream.of(events()), moreInputs.stream())
                .distinct()
                .toList();
    }

    /** The same on every node: that is what lets a shard's new owner fence the last one. */
    String transactionalId(int shard) {
        return prefix + ".shard-" + shard;
    }
}
